#!/usr/bin/python3
"""Checks every witness of an index, also against the .smt2 spelling of its system."""

import argparse
import csv
import resource
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Iterator, NamedTuple

EXIT_CODES = {"VALID": 0, "INVALID": 1}


class Case(NamedTuple):
    system: Path
    witness: Path
    expected: str


def cases(folder: Path) -> Iterator[Case]:
    with (folder / "index.tsv").open(encoding="utf-8") as index:
        for row in csv.DictReader(index, delimiter="\t"):
            system, witness = row["system"], folder / row["witness"]
            yield Case(folder / system, witness, row["expected"])
            if "/its-ari/" in system:
                other = Path(system.replace("/its-ari/", "/its/")).with_suffix(".smt2")
                yield Case(folder / other, witness, row["expected"])


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checker", type=Path, help="the haltcert-check executable")
    parser.add_argument("witnesses", type=Path, help="a folder with an index.tsv")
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
