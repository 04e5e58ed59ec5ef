#!/usr/bin/python3
"""Turns the results of `haltcert batch` into the tables and the plot of docs/benchmarks.md."""

import argparse
import collections
import csv
import json
import pathlib
import statistics
from typing import Any

Record = dict[str, Any]


def read_results(folder: pathlib.Path) -> list[Record]:
    lines = (folder / "results.jsonl").read_text(encoding="utf-8").splitlines()
    return [record for record in map(json.loads, lines) if "verdict" in record]


def solved(records: list[Record]) -> list[Record]:
    return [record for record in records if record["verdict"] in ("YES", "NO")]


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |")


def print_summary(records: list[Record]) -> None:
    verdicts = collections.Counter(record["verdict"] for record in records)
    done = solved(records)
    print(f"{len(done)} of {len(records)} solved: {dict(verdicts)}")
    for key in ("total_seconds", "check_seconds"):
        times = [record[key] for record in done] or [0.0]
        print(f"{key}: median {statistics.median(times):.3f}, worst {max(times):.2f}")
    print(f"peak memory: {max(record['peak_memory_kb'] for record in records) // 1024} MB")
    print(f"with faults: {sum(bool(record['faults']) for record in records)}")
    for record in done:
        if record["expected"] and record["expected"] != record["verdict"]:
            print(f"contradiction: {record['file']}")


def print_techniques(records: list[Record]) -> None:
    counts = collections.Counter((each["technique"], each["verdict"]) for each in solved(records))
    print_row("technique", "YES", "NO")
    for name in sorted({technique for technique, _ in counts}):
        print_row(name, counts[name, "YES"], counts[name, "NO"])


def peer_times(table: pathlib.Path) -> dict[str, list[float]]:
    with table.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    tools = [column for column in rows[0] if column not in ("file", "expected")]
    return {tool: [float(row[tool]) for row in rows if row[tool] != "-"] for tool in tools}


def draw_cactus(times: dict[str, list[float]], target: pathlib.Path) -> None:
    # Only this function needs Matplotlib, which has no type stubs in Debian.
    import matplotlib.figure  # type: ignore

    figure = matplotlib.figure.Figure(figsize=(7.5, 4.2), layout="constrained")
    axes = figure.subplots()
    for tool, seconds in sorted(times.items(), key=lambda item: -len(item[1])):
        axes.plot(range(1, len(seconds) + 1), sorted(seconds), label=f"{tool} ({len(seconds)})",
                  linewidth=2.5 if tool == "haltcert" else 1)
    axes.set(xlabel="problems solved", ylabel="seconds per problem", yscale="log")
    axes.grid(alpha=0.3)
    figure.legend(loc="center right", bbox_to_anchor=(1.24, 0.5))
    figure.savefig(target, dpi=100, bbox_inches="tight")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=pathlib.Path, help="the --out folder of a batch")
    parser.add_argument("--peers", type=pathlib.Path, help="a TSV with a column of times per tool")
    parser.add_argument("--cactus", type=pathlib.Path, help="the picture to write")
    arguments = parser.parse_args()
    records = read_results(arguments.results)
    print_summary(records)
    print_techniques(records)
    times = peer_times(arguments.peers) if arguments.peers else {}
    times["haltcert"] = [record["total_seconds"] for record in solved(records)]
    print_row("tool", "within 10 s", "in all", "median")
    for tool, seconds in times.items():
        print_row(tool, sum(each <= 10 for each in seconds), len(seconds),
                  f"{statistics.median(seconds or [0.0]):.2f}")
    if arguments.cactus:
        draw_cactus(times, arguments.cactus)


if __name__ == "__main__":
    main()
