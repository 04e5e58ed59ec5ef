#!/usr/bin/python3
"""Remakes table 1 of the ItpTig+ paper, and its comparison of PDR with TPA, as Markdown.

Each configuration is a run of `haltcert batch` in a folder of its own under --out. Results that
are already there are kept, so the script can be stopped and started again.
"""

import argparse
import pathlib
import subprocess
import sys

from report import print_row, read_results, solved

Verdicts = dict[str, str]

# The paper's total, YES, NO and unique, of 1180 problems at 120 s.
PAPER = {"sna": (343, 0, 343, 7), "itptig": (521, 186, 335, 7), "itptig+": (761, 320, 441, 240)}
# The paper's total and unique for ItpTig+ with each safety engine.
PAPER_SAFETY = {"pdr": (755, 18), "tpa": (761, 24)}


def run_batch(options: argparse.Namespace, engine: str, safety: str) -> Verdicts:
    folder = options.out / f"{engine}-{safety}"
    command = [options.haltcert, "batch", "--out", str(folder), "--timeout", options.timeout]
    command += ["--engine", engine, "--safety", safety, "--jobs", options.jobs]
    if options.expected:
        command += ["--expected", options.expected]
    if subprocess.run([*command, *options.paths], stdout=sys.stderr, check=False).returncode != 0:
        sys.exit(f"table1: the batch for {engine} with {safety} failed")
    return {record["file"]: record["verdict"] for record in solved(read_results(folder))}


def print_table(heading: str, runs: dict[str, Verdicts], paper: dict[str, str]) -> None:
    print_row(heading, "total", "YES", "NO", "unique", "in the paper")
    print_row("---", *["---:"] * 4, "---")
    for name, verdicts in runs.items():
        others = {file for other, theirs in runs.items() if other != name for file in theirs}
        answers = list(verdicts.values())
        counts = len(answers), answers.count("YES"), answers.count("NO")
        print_row(f"`{name}`", *counts, len(verdicts.keys() - others), paper[name])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", metavar="PATH", help="problems, as for batch")
    parser.add_argument("--out", type=pathlib.Path, required=True, help="folder for the results")
    parser.add_argument("--haltcert", default="build/bin/haltcert", help="the executable")
    parser.add_argument("--timeout", default="5", help="seconds for each problem")
    parser.add_argument("--jobs", default="1", help="problems at a time")
    parser.add_argument("--expected", help="table of known verdicts")
    options = parser.parse_args()

    algorithms = {engine: run_batch(options, engine, "pdr") for engine in PAPER}
    engines = {"pdr": algorithms["itptig+"], "tpa": run_batch(options, "itptig+", "tpa")}
    print_table("algorithm, with PDR", algorithms, {
        name: "{} ({} YES, {} NO, {} unique)".format(*row) for name, row in PAPER.items()})
    print()
    print_table("ItpTig+ with", engines, {
        name: "{} ({} unique)".format(*row) for name, row in PAPER_SAFETY.items()})


if __name__ == "__main__":
    main()
