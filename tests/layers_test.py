#!/usr/bin/python3
"""Holds the includes of all sources against the table of folders in docs/architecture.md.

A folder may include what its row names under "uses", and what those folders may include.
"""

import graphlib
import os
import re
import tempfile
import unittest
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[1]
INCLUDE = re.compile(r'^\s*#\s*include\s*(["<])([^">]+)', re.MULTILINE)
TABLE = re.compile(r"^\| folder \|.* uses \|\n\|[-|]*\n((?:\|.*\n)*)", re.MULTILINE)
NO_PRODUCT = re.compile(r"\.|build|tests$|examples$")

Uses = dict[str, set[str]]


def read_table(root: Path) -> Uses:
    rows = "".join(TABLE.findall((root / "docs/architecture.md").read_text(encoding="utf-8")))
    cells = [row.split("|") for row in rows.splitlines()]
    return {row[1].strip(" `/"): set(re.findall(r"`(.*?)/`", row[-2])) for row in cells}


def sources(root: Path) -> Iterator[Path]:
    for top in root.iterdir():
        if top.is_dir() and not NO_PRODUCT.match(top.name):
            yield from (path for path in top.rglob("*") if path.suffix in (".cpp", ".hpp", ".h"))


def allowed_by(uses: Uses) -> Uses:
    """Raises graphlib.CycleError."""
    allowed: Uses = {}
    for folder in graphlib.TopologicalSorter(uses).static_order():
        allowed[folder] = {folder}.union(*(allowed[used] for used in uses.get(folder, ())))
    return allowed


def include_faults(root: Path, source: Path, allowed: set[str]) -> Iterator[str]:
    name = str(source.relative_to(root))
    for quote, header in INCLUDE.findall(source.read_text(encoding="utf-8")):
        if header.startswith("z3") and not name.startswith("prover/"):
            yield f"{name} includes Z3"
        found = [at / header for at in (source.parent, root, root / "include")]
        found = [path for path in found if path.is_file()]
        if found and os.path.relpath(found[0].parent, root) not in allowed:
            yield f"{name} may not include {header}"
        # A header that CMake generates has no folder.
        if not found and quote == '"' and "/" in header:
            yield f"{name} includes {header}, which is not there"


def faults(root: Path) -> list[str]:
    uses = read_table(root)
    try:
        allowed = allowed_by(uses)
    except graphlib.CycleError as error:
        return ["a cycle: " + ", ".join(sorted(set(error.args[1])))]
    folders = {source: str(source.parent.relative_to(root)) for source in sources(root)}
    found = [f"{folder} has no row" for folder in {*folders.values(), *allowed} - set(uses)]
    found += [f"{folder} has a row but no sources" for folder in set(uses) - set(folders.values())]
    for folder in uses:
        if not folder.startswith("prover/"):
            above = [used for used in uses[folder] if used.startswith("prover/")]
            found += [f"{folder} is trusted, and uses {used}" for used in above]
    for source, folder in folders.items():
        if folder in uses:
            found += include_faults(root, source, allowed[folder])
    return sorted(found)


class Layers(unittest.TestCase):
    maxDiff = None

    def test_the_sources_keep_to_the_table(self) -> None:
        self.assertEqual(faults(ROOT), [])

    def test_each_kind_of_fault_is_found(self) -> None:
        head = "| folder | uses |\n|---|---|\n| `a/` | |\n"
        table = head + "| `b/` | `a/` |\n| `prover/c/` | `b/` |\n"
        inverted = head + "| `b/` | `prover/c/` |\n| `prover/c/` | `a/` |\n"
        page = "docs/architecture.md"
        clean = {page: table, "a/a.hpp": "", "b/b.hpp": "", "prover/c/c.hpp": '#include "a/a.hpp"'}
        for name, text, expected in [
            ("prover/c/d.cpp", "#include <z3++.h>", []),
            ("a/a.hpp", '#include "b/b.hpp"', ["a/a.hpp may not include b/b.hpp"]),
            ("a/a.hpp", '# include "../b/b.hpp"', ["a/a.hpp may not include ../b/b.hpp"]),
            ("a/a.hpp", "#include <b/b.hpp>", ["a/a.hpp may not include b/b.hpp"]),
            ("a/a.hpp", '#include "x/x.hpp"', ["a/a.hpp includes x/x.hpp, which is not there"]),
            ("b/b.hpp", "#include <z3.h>", ["b/b.hpp includes Z3"]),
            ("b/new/n.cpp", "", ["b/new has no row"]),
            (page, table + "| `old/` | |\n", ["old has a row but no sources"]),
            (page, table.replace("`a/` | |", "`a/` | `b/` |"), ["a cycle: a, b"]),
            (page, inverted, ["b is trusted, and uses prover/c"]),
        ]:
            with self.subTest(text), tempfile.TemporaryDirectory() as root:
                for path, content in (clean | {name: text}).items():
                    Path(root, path).parent.mkdir(parents=True, exist_ok=True)
                    Path(root, path).write_text(content, encoding="utf-8")
                self.assertEqual(faults(Path(root)), expected)


if __name__ == "__main__":
    unittest.main()
