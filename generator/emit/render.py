"""Renders one Jinja2 template. The tool carries this file and the templates inside itself.

As a program it takes the job on standard input. Its argument follows the text on standard output, to show that the
text is whole.
"""

import json
import sys

import jinja2


def render(job_text: bytes) -> bytes:
    """The job is a JSON object: `templates` (name -> source), `main` (a name) and `values`."""
    job = json.loads(job_text)
    environment = jinja2.Environment(
        loader=jinja2.DictLoader(job["templates"]),
        undefined=jinja2.StrictUndefined,
        autoescape=jinja2.select_autoescape(["svg.j2"]),
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template(job["main"]).render(job["values"]).encode()


if __name__ == "__main__":
    sys.stdout.buffer.write(render(sys.stdin.buffer.read()) + sys.argv[1].encode())
