"""Outputs that name a descriptor which is open already."""

import fcntl
import os
import resource
import socket
import subprocess
import time
from typing import Any

from programs import TOOL
from tool import QUICK, ToolTest

GENERATE = ("generate", *QUICK, "--name", "a")
CONTENTS = {"-o": "toepeig generate", "--test": "TEST_CASE", "--report": "</svg>", "--depfile": "a.hpp:"}


class DescriptorTest(ToolTest):
    def start(self, *arguments: str, **options: Any) -> subprocess.Popen[bytes]:
        return subprocess.Popen([TOOL, *GENERATE, *arguments], cwd=self.scratch,
                                **{"stderr": subprocess.DEVNULL, **options})

    def test_every_name_appends_to_a_log(self) -> None:
        (self.scratch / "link").symlink_to("/dev/stdout")
        (self.scratch / "second_link").symlink_to("link")
        (self.scratch / "folder").symlink_to("/dev/fd")
        for name in ("/dev/stdout", "/dev/stderr", "/dev/fd/1", "/dev/fd/{}", "/dev/./fd//1", "/proc/self/fd/{}",
                     "/proc/thread-self/fd/1", f"/proc/{os.getpid()}/fd/{{}}", "second_link", "folder/{}"):
            self.write("log", "old\n")
            with self.subTest(name=name), open(self.scratch / "log", "a") as log:
                stream = {"stderr" if name == "/dev/stderr" else "stdout": log}
                process = self.start("-o", name.format(log.fileno()), pass_fds=[log.fileno()], **stream)
                self.assertEqual(process.wait(), 0)
                self.assertRegex(self.read("log"), r"(?s)\Aold\n.*toepeig generate")

    def test_every_flag_writes_at_the_position_of_the_descriptor(self) -> None:
        for flag, content in CONTENTS.items():
            with self.subTest(flag=flag), open(self.scratch / "log", "wb", buffering=0) as log:
                log.write(b"before\n")
                outputs = {"-o": "a.hpp", flag: "/dev/fd/1"}
                self.assertEqual(self.start(*(word for pair in outputs.items() for word in pair), stdout=log).wait(), 0)
                log.write(b"after\n")
                self.assertRegex(self.read("log"), rf"(?s)\Abefore\n.*{content}.*after\n\Z")

    def test_a_socket_takes_several_outputs_in_turn(self) -> None:
        ours, theirs = socket.socketpair()
        with ours, ours.makefile() as reader:
            with theirs:
                process = self.start("-o", "/dev/stdout", "--report", "/dev/fd/1", stdout=theirs)
            self.assertRegex(reader.read(), r"(?s)toepeig generate.*</svg>")
        self.assertEqual(process.wait(), 0)

    def test_a_full_pipe_that_does_not_block_is_waited_for(self) -> None:
        ours, theirs = os.pipe()
        capacity = fcntl.fcntl(theirs, fcntl.F_SETPIPE_SZ, 4096)
        os.set_blocking(theirs, False)
        os.write(theirs, b" " * capacity)
        process = self.start("-o", "a.hpp", "--report", "/dev/stdout", stdout=theirs)
        os.close(theirs)
        while process.poll() is None and not list(self.scratch.glob(".toepeig-*")):
            time.sleep(0.01)
        time.sleep(0.2)
        with open(ours) as reader:
            self.assertIn("</svg>", reader.read())
        self.assertEqual(process.wait(), 0)

    def test_refusals(self) -> None:
        for name in ("/dev/fd/3", "/dev/fd/1x", "/proc/self/fd/99999999999"):
            self.refuse(2, "not open", *GENERATE, "-o", name)
        self.write("log", "l_row = [2, -1]")
        with open(self.scratch / "log") as log:
            self.refuse(2, "only for reading", *GENERATE, "-o", "/dev/stdin", stdin=log)
        with open(self.scratch / "log", "a") as log:
            name, inherited = f"/dev/fd/{log.fileno()}", [log.fileno()]
            self.refuse(2, "an input", *GENERATE, "log", "-o", name, pass_fds=inherited)
            self.refuse(2, "two outputs", *GENERATE, "-o", name, "--test", "log", pass_fds=inherited)
            self.refuse(2, "two outputs", *GENERATE, "-o", "log", "--test", name, pass_fds=inherited)

    def test_a_failed_run_takes_back_what_it_appended(self) -> None:
        self.write("log", "old\n")
        with open(self.scratch / "log", "a") as log:
            name, inherited = f"/dev/fd/{log.fileno()}", [log.fileno()]
            self.refuse(1, "/dev/full", *GENERATE, "-o", name, "--test", name, "--report", "/dev/full",
                        pass_fds=inherited)
            self.refuse(1, "too large", *GENERATE, "-o", name, pass_fds=inherited,
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
