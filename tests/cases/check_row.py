#!/usr/bin/python3
"""Runs one row of a table of inputs and their allowed answers, which are model-labelled.

A row with a witness is for `validate`, any other for `prove`. Rows count from 1.
Usage: check_row.py HALTCERT INDEX ROW
"""

import csv
import subprocess
import sys
import tempfile
from pathlib import Path

EXIT_CODES = {"YES": 0, "NO": 0, "MAYBE": 3, "VALID": 0, "INVALID": 1, "UNKNOWN": 3}
EXIT_REFUSED = 2
# Where no verdict is demanded the search may use all of its time, so it gets little.
SECONDS_FOR_A_VERDICT = "300"
SECONDS_OTHERWISE = "5"


def answer(command: list[str], files: list[str]) -> str:
    """The first line if the exit code fits it, or "refusal" for an error that names a file."""
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    print("$", *command, "\n" + result.stdout + result.stderr)
    if result.returncode == EXIT_REFUSED and any(file in result.stderr for file in files):
        return "refusal"
    first = result.stdout.partition("\n")[0]
    return first if EXIT_CODES.get(first) == result.returncode else "a fault"


def check(haltcert: str, folder: Path, row: dict[str, str], scratch: Path) -> None:
    allowed = row["allowed"].split()
    program = str(folder / row["file"])
    seconds = SECONDS_OTHERWISE if "MAYBE" in allowed else SECONDS_FOR_A_VERDICT
    witness = str(folder / row["witness"] if row["witness"] else scratch / "witness.yaml")
    flags = row["flags"].split()
    action = "validate" if row["witness"] else "prove"
    command = [haltcert, action, program, "--witness", witness, "--timeout", seconds, *flags]
    given = answer(command, [program, witness])
    if given not in allowed:
        sys.exit(f"got {given}; allowed: {row['allowed']} ({row['why']})")
    recheck = [haltcert, "check", program, witness, *flags]
    if given in ("YES", "NO") and answer(recheck, []) != "VALID":
        sys.exit(f"the witness for {given} is not VALID")


def main(haltcert: str, index: str, number: str) -> None:
    with open(index, encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    with tempfile.TemporaryDirectory() as scratch:
        check(haltcert, Path(index).parent, rows[int(number) - 1], Path(scratch))


if __name__ == "__main__":
    main(*sys.argv[1:])
