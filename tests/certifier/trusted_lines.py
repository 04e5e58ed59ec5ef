#!/usr/bin/python3
"""Counts the lines of trusted code, and keeps the table in docs/trust.md current."""

import argparse
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs" / "trust.md"
FOLDERS = ["certifier", "witness-format", "c-frontend"]
TABLE = re.compile(r"^\| folder \| lines \| files \|\n(?:\|.*\n)*", re.MULTILINE)
# A count may be this far out before the page counts as stale.
TOLERANCE = 0.1


def code_lines(path: Path) -> int:
    """The lines that are neither blank nor a comment."""
    lines = (line.strip() for line in path.read_text(encoding="utf-8").splitlines())
    return sum(1 for line in lines if line and not line.startswith("//"))


def table() -> str:
    rows = ["| folder | lines | files |", "|---|---|---|"]
    for folder in FOLDERS:
        files = sorted((ROOT / folder).rglob("*.[ch]pp"))
        names = ", ".join(f"`{path.relative_to(ROOT / folder)}`" for path in files)
        rows.append(f"| `{folder}/` | {sum(map(code_lines, files))} | {names} |")
    return "\n".join(rows) + "\n"


def agree(stated: str, actual: str) -> bool:
    count = re.compile(r"\| (\d+) \|")
    return count.sub("", stated) == count.sub("", actual) and all(
        abs(int(old) - int(new)) <= TOLERANCE * int(new)
        for old, new in zip(count.findall(stated), count.findall(actual))
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="fail if the page is stale")
    parser.add_argument("--update", action="store_true", help="rewrite the page's table")
    options = parser.parse_args()
    page, actual = PAGE.read_text(encoding="utf-8"), table()
    print(actual, end="")
    if options.update:
        PAGE.write_text(TABLE.sub(actual, page), encoding="utf-8")
    elif options.check and not agree("".join(TABLE.findall(page)), actual):
        print("docs/trust.md is stale; run tests/certifier/trusted_lines.py --update")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
