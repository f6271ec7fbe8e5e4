"""Joins the page's ES modules into one script, since a file opened from disk cannot import its neighbours.

It knows the two forms that the page uses: `import { a, b } from "./file.js";` and `export` before a declaration.
"""

import posixpath
import re
from graphlib import TopologicalSorter
from pathlib import Path

IMPORT = re.compile(r'^import (\{[\w\s,]*\}) from "(\.[^"]+)";$', re.MULTILINE)
EXPORT = re.compile(r"^export ((?:async function|function|class|const) (\w+))", re.MULTILINE)
ANY_OTHER_FORM = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


def bundle(folder: Path, entry: str) -> str:
    """The module `entry` and all that it imports, each in its own scope and after its imports."""
    sources: dict[str, str] = {}
    imports: dict[str, list[str]] = {}
    pending = [entry]
    while pending:
        name = pending.pop()
        if name not in sources:
            sources[name] = (folder / name).read_text(encoding="utf-8")
            imports[name] = [_resolve(name, found[2]) for found in IMPORT.finditer(sources[name])]
            pending += imports[name]
    scopes = [_scope(name, sources[name]) for name in TopologicalSorter(imports).static_order()]
    return "\n".join(['"use strict";', "const modules = {};", *scopes])


def _scope(name: str, source: str) -> str:
    exported = ", ".join(found[2] for found in EXPORT.finditer(source))
    body = IMPORT.sub(lambda found: f'const {found[1]} = modules["{_resolve(name, found[2])}"];', source)
    body = EXPORT.sub(r"\1", body)
    if unknown := ANY_OTHER_FORM.search(body):
        raise ValueError(f"{name} uses a form of import or export that the report cannot inline: {unknown[0]}")
    return f'modules["{name}"] = (() => {{\n{body}\nreturn {{ {exported} }};\n}})();'


def _resolve(importer: str, relative: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), relative))
