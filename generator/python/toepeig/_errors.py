"""Refusals and warnings, with keywords where the library marks a key."""

from __future__ import annotations

import re
import sys
import warnings
from collections.abc import Iterable
from types import FrameType
from typing import Any

from . import _core

_JOBS = {"eval": "Pencil.eigenvalues", "generate": "Pencil.table", "inspect": "Pencil.inspect"}
_ARGUMENTS = {"n", "index", "rows", "digits", "test"}
_SWITCHES = {"vectors", "exhaustive"}


class _Refusal(Exception):
    def __init__(self, message: str, advice: dict[str, Any] | None = None) -> None:
        super().__init__(message)
        self.advice = advice or {}


class BadInput(_Refusal, ValueError):
    """The input is malformed, past a stated limit, or describes no valid problem. `advice` is as for `Unservable`."""


class Unservable(_Refusal):
    """The problem is valid, but cannot be served as asked.

    `advice` has the keywords that cure it, with None for one to drop. It is empty if the cure takes your own choice.
    """


class Unstructured(BadInput, Unservable):
    """A whole matrix that is not Toeplitz but for its corners."""


class BadIndex(BadInput, IndexError):
    """An index that NumPy would refuse too."""


class InputWarning(UserWarning):
    """The input is taken as given, though it may not be what was meant."""


def _keyword_value(key: str, text: str) -> Any:
    if key == "sizes" and re.fullmatch(r"\d+(,\d+)*", text):
        return [int(size) for size in text.split(",")]
    if key == "tolerance" and re.fullmatch(r"\d+\.?\d*(e[-+]?\d+)?", text):
        return float(text)
    if key in _SWITCHES:
        return text != "false"
    return int(text) if re.fullmatch(r"\d+", text) else text


def _spelled(mark: re.Match[str]) -> str:
    key, value = mark.groups()
    if key not in _core.is_table_key and key not in _ARGUMENTS:
        return _JOBS.get(key, mark[0])
    return f"{key}=" if value is None else f"{key}={_keyword_value(key, value)!r}"


def worded(message: bytes | str) -> str:
    text = message if isinstance(message, str) else message.decode(errors="replace")
    text = text.replace("`eval` `vectors`", "Pencil.vectors")
    return re.sub(r"`(\w+)(?:=([^`]+))?`", _spelled, re.sub(r"(`\w+=[^`]+`) (?=`\w+=)", r"\1, ", text))


def refusal(kind: str, message: bytes, advice: dict[str, str | None]) -> Exception:
    """For the compiled module to raise."""
    error = {"bad input": BadInput, "unservable": Unservable, "unstructured": Unstructured}[kind]
    return error(worded(message), {key: text and _keyword_value(key, text) for key, text in advice.items()})


def warn(messages: Iterable[bytes | str]) -> None:
    """At the caller's own line."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(worded(message), InputWarning, level)
