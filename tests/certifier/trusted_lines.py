#!/usr/bin/python3
"""Finds the code of the trusted executables, and keeps its table in docs/trust.md current.

The sources are those that the build links (cmake/LinkClosure.cmake), and the headers are all that
they include. It is a fault if one lies outside the trusted folders, or if Z3 is among them.
"""

import argparse
import re
import sys
from collections import defaultdict
from pathlib import Path
from typing import Iterable

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs" / "trust.md"
EXECUTABLES = ["haltcert-check", "haltcert-c", "haltcert-validate"]
TRUSTED_FOLDERS = ["support", "witness-format", "c-frontend", "certifier"]
INCLUDE = re.compile(r'^\s*#\s*include\s*(["<])([^">]+)', re.MULTILINE)
Z3 = re.compile(r"(^|/|^-l)(lib)?z3[^/]*$", re.IGNORECASE)
TABLE = re.compile(r"^\| folder \| lines \|.*\n(?:\|.*\n)*", re.MULTILINE)
# A count may be this far out before the page counts as stale.
TOLERANCE = 0.1


def parts_of(closure: Path) -> tuple[set[Path], set[str]]:
    """Our files in an executable, and the libraries and headers of others."""
    entries = [line.split(" ", 1) for line in closure.read_text(encoding="utf-8").splitlines()]
    pending = [Path(name).resolve() for kind, name in entries if kind == "source"]
    foreign = {name for kind, name in entries if kind == "library"}
    files: set[Path] = set()
    while pending:
        file = pending.pop()
        if file in files:
            continue
        files.add(file)
        for quote, name in INCLUDE.findall(file.read_text(encoding="utf-8")):
            found = [path for path in (file.parent / name, ROOT / name) if path.is_file()]
            pending += [path.resolve() for path in found[:1]]
            if not found:
                foreign.add(name if quote == "<" else f'"{name}"')
    return files, foreign


def faults_of(files: set[Path], foreign: set[str]) -> list[str]:
    return [
        *(f"holds {file}" for file in sorted(files) if not is_trusted(file)),
        *(f"uses Z3: {name}" for name in sorted(foreign) if Z3.search(name)),
        *(f"uses {name}, which cannot be followed" for name in foreign if name[0] in '$"'),
    ]


def is_trusted(file: Path) -> bool:
    return any(file.is_relative_to(ROOT / folder) for folder in TRUSTED_FOLDERS)


def code_lines(files: Iterable[Path]) -> int:
    """The lines that are neither blank nor a comment."""
    lines = (line.strip() for file in files for line in file.read_text("utf-8").splitlines())
    return sum(1 for line in lines if line and not line.startswith("//"))


def short_names(files: list[Path]) -> str:
    stems = [file.stem for file in files]
    names = {f"{file.stem}.*" if stems.count(file.stem) > 1 else file.name for file in files}
    return ", ".join(f"`{name}`" for name in sorted(names))


def table(executables: dict[str, set[Path]]) -> str:
    """A row for the files of a folder that the same executables use, and one for each total."""
    everything = set().union(*executables.values())
    groups = defaultdict(list)
    for file in everything:
        users = ", ".join(f"`{name}`" for name, files in executables.items() if file in files)
        groups[file.parent.relative_to(ROOT), users].append(file)
    rows = ["| folder | lines | used by | files |", "|---|---|---|---|"]
    for (folder, users), files in sorted(groups.items()):
        rows.append(f"| `{folder}/` | {code_lines(files)} | {users} | {short_names(files)} |")
    rows += [f"| all of `{name}` | {code_lines(own)} | | |" for name, own in executables.items()]
    rows.append(f"| all | {code_lines(everything)} | | |")
    return "\n".join(rows) + "\n"


def agree(stated: str, actual: str) -> bool:
    count = re.compile(r"\| (\d+) \|")
    return count.sub("", stated) == count.sub("", actual) and all(
        abs(int(old) - int(new)) <= TOLERANCE * int(new)
        for old, new in zip(count.findall(stated), count.findall(actual))
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a configured build directory")
    parser.add_argument("--check", action="store_true", help="fail if the page is stale")
    parser.add_argument("--update", action="store_true", help="rewrite the page's table")
    parser.add_argument("--executable", action="append", help="look at this one instead")
    options = parser.parse_args()
    names = options.executable or EXECUTABLES
    closures = [options.build / "link-closure" / f"{name}.txt" for name in names]
    if not closures[0].exists():
        parser.error(f"there is no {closures[0]}; run CMake first")
    # A build may leave out all but the checker.
    parts = {path.stem: parts_of(path) for path in closures if path.exists()}
    faults = [f"{name} {fault}" for name, part in parts.items() for fault in faults_of(*part)]
    if faults:
        print("\n".join(faults))
        return 1
    page = PAGE.read_text(encoding="utf-8")
    actual = table({name: files for name, (files, _) in parts.items()})
    print(actual, end="")
    if options.update:
        page = TABLE.sub(actual, page)
        PAGE.write_text(page, encoding="utf-8")
    if (options.check or options.update) and not agree("".join(TABLE.findall(page)), actual):
        print("docs/trust.md is stale; run tests/certifier/trusted_lines.py BUILD --update")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
