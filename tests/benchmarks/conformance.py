#!/usr/bin/python3
"""Checks every witness of an index or of a batch, against each spelling of its system."""

import argparse
import csv
import resource
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Iterator, NamedTuple

from report import read_results, solved

EXIT_CODES = {"VALID": 0, "INVALID": 1}


class Case(NamedTuple):
    system: Path
    witness: Path
    expected: str


def listed(folder: Path) -> Iterator[Case]:
    if (folder / "results.jsonl").exists():
        for record in solved(read_results(folder)):
            yield Case(Path(record["file"]), folder / record["witness"], "VALID")
        return
    with (folder / "index.tsv").open(encoding="utf-8") as index:
        for row in csv.DictReader(index, delimiter="\t"):
            yield Case(folder / row["system"], folder / row["witness"], row["expected"])


def cases(folder: Path) -> Iterator[Case]:
    for case in listed(folder):
        yield case
        for ours, theirs, suffix in ("/its-ari/", "/its/", ".smt2"), ("/its/", "/its-ari/", ".ari"):
            other = Path(str(case.system).replace(ours, theirs)).with_suffix(suffix)
            if ours in str(case.system) and other.exists():
                yield case._replace(system=other)


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checker", type=Path, help="the haltcert-check executable")
    parser.add_argument("witnesses", type=Path, help="a folder with an index.tsv, or of a batch")
    parser.add_argument("options", nargs=argparse.REMAINDER, help="for the checker")
    options = parser.parse_args()
    clocks = {"wall": time.perf_counter, "CPU": cpu_seconds}
    times: dict[str, list[tuple[float, str]]] = {name: [] for name in clocks}
    wrong = 0
    for case in cases(options.witnesses):
        command = [options.checker.resolve(), case.system, case.witness, *options.options]
        started = {name: clock() for name, clock in clocks.items()}
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        for name, clock in clocks.items():
            times[name].append((clock() - started[name], case.witness.name))
        answer = (result.stdout.partition("\n")[0], result.returncode)
        if answer != (case.expected, EXIT_CODES[case.expected]):
            wrong += 1
            print(f"{case.system} {case.witness}: expected {case.expected}, got")
            print(result.stdout + result.stderr)
    print(f"{len(times['wall'])} checks, {wrong} wrong")
    for name, samples in times.items():
        median = statistics.median(seconds for seconds, _ in samples)
        worst, witness = max(samples)
        print(f"{name} time: median {median:.3f} s, worst {worst:.3f} s ({witness})")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
