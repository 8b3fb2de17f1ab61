"""Renders one Jinja2 template. The tool carries this file and the templates inside itself.

Standard input is a JSON object: `templates` (name -> source), `main` (a name), `values`, and `end`, a mark that
follows the text on standard output to show that it is whole.
"""

import json
import sys

import jinja2


def main() -> None:
    job = json.loads(sys.stdin.buffer.read())
    environment = jinja2.Environment(
        loader=jinja2.DictLoader(job["templates"]),
        undefined=jinja2.StrictUndefined,
        autoescape=jinja2.select_autoescape(["svg.j2"]),
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    text = environment.get_template(job["main"]).render(job["values"])
    sys.stdout.buffer.write((text + job["end"]).encode())


if __name__ == "__main__":
    main()
