#!/usr/bin/python3
"""What an earlier release wrote still opens: each witness is VALID, and a batch can be merged."""

import argparse
import csv
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Iterator, NamedTuple


class Case(NamedTuple):
    system: Path
    witness: Path
    flags: list[str]


def indexed(folder: Path, systems: Path) -> Iterator[Case]:
    with (folder / "index.tsv").open(encoding="utf-8") as index:
        for row in csv.DictReader(index, delimiter="\t"):
            yield Case(systems / row["system"], folder / row["witness"], row["flags"].split())


def records(batch: Path) -> list[Any]:
    lines = (batch / "results.jsonl").read_text(encoding="utf-8").splitlines()
    return sorted(map(json.loads, lines), key=lambda record: str(record["file"]))


def merged(binaries: Path, batch: Path, systems: Path, scratch: Path) -> Iterator[Case]:
    """The witnesses of the batch, after today's haltcert has read and rewritten its results."""
    shutil.copytree(batch, scratch / "old")  # Opening a folder locks it.
    new = scratch / "new"
    subprocess.run([binaries / "haltcert", "merge", scratch / "old", "--out", new], check=True)
    model = json.loads((batch / "run.json").read_text(encoding="utf-8"))["settings"]["data-model"]
    flags = [] if model == "unbounded" else ["--data-model", model]
    for before, after in zip(records(batch), records(new), strict=True):
        if any(before[key] != after[key] for key in ("file", "verdict", "sha256", "witness")):
            sys.exit(f"merging changed {before} into {after}")
        if after["witness"]:
            yield Case(systems / after["file"], new / after["witness"], flags)


def is_valid(binaries: Path, case: Case) -> bool:
    command = [binaries / "haltcert-check", case.system, case.witness, "--timeout", "300"]
    result = subprocess.run([*map(str, command), *case.flags], capture_output=True, text=True)
    if result.returncode == 0 and result.stdout.startswith("VALID\n"):
        return True
    print(f"{case.witness}:\n{result.stdout}{result.stderr}")
    return False


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binaries", type=Path, help="the folder of the executables")
    parser.add_argument("folder", type=Path, help="with an index.tsv of system, witness and flags")
    parser.add_argument("--systems", type=Path, help="where their paths start (default: folder)")
    parser.add_argument("--batch", type=Path, help="a results folder")
    options = parser.parse_args()
    systems = options.systems or options.folder
    with tempfile.TemporaryDirectory() as scratch:
        cases = list(indexed(options.folder, systems))
        if options.batch:
            cases += merged(options.binaries, options.batch, systems, Path(scratch))
        valid = sum(is_valid(options.binaries, case) for case in cases)
    print(f"{valid} of {len(cases)} witnesses are VALID")
    return 0 if 0 < valid == len(cases) else 1


if __name__ == "__main__":
    sys.exit(main())
