#!/usr/bin/python3
"""Measures how the checker's time grows with the size of generated systems and witnesses."""

import argparse
import json
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable

Problem = tuple[str, str]  # A .koat system and a witness.


def problem(names: list[str], rules: list[str], witness: dict[str, object]) -> Problem:
    system = (
        "(GOAL COMPLEXITY)\n(STARTTERM (FUNCTIONSYMBOLS start))\n"
        f"(VAR u {' '.join(names)})\n(RULES\n" + "\n".join(rules) + "\n)\n"
    )
    header = {"format": "haltcert-witness", "version": 1, "variables": names}
    return system, json.dumps(header | witness)


def ranked_by_x(loops: list[str]) -> dict[str, object]:
    arguments: list[object] = []
    for loop in loops:
        arguments.append({"kind": "ranking", "within": [loop], "functions": {loop: "x"}})
        arguments.append({"kind": "empty", "edges": [[loop, loop]]})
    return {"verdict": "terminating", "cutpoints": ["start", *loops], "arguments": arguments}


def diamonds(size: int) -> Problem:
    """One loop whose body is a chain of if-then-else diamonds."""
    rules = ["start(x, y) -> l0(x, y)", f"l{size}(x, y) -> l0(x - 1, y) :|: x > 0"]
    for i in range(size):
        rules.append(f"l{i}(x, y) -> l{i + 1}(x, y + 1) :|: y <= {i}")
        rules.append(f"l{i}(x, y) -> l{i + 1}(x, y - 1) :|: y > {i}")
    return problem(["x", "y"], rules, ranked_by_x(["l0"]))


def loops(size: int) -> Problem:
    """Loops in a row, over 200 variables."""
    names = ["x", *(f"v{i}" for i in range(199))]
    rest = ", ".join(names[1:])
    rules = [f"start(x, {rest}) -> l0(x, {rest})"]
    for i in range(size):
        rules.append(f"l{i}(x, {rest}) -> l{i}(x - 1, {rest}) :|: x > 0")
        rules.append(f"l{i}(x, {rest}) -> l{i + 1}(u, {rest}) :|: x <= 0")
    return problem(names, rules, ranked_by_x([f"l{i}" for i in range(size)]))


def trace(size: int) -> Problem:
    """A trace that is written out step by step."""
    rules = ["start(x, y) -> l(x, y)", "l(x, y) -> l(x + 1, u) :|: u > y"]
    states = [{"location": "l", "values": [i, 2 * i]} for i in range(size)]
    witness: dict[str, object] = {
        "verdict": "nonterminating",
        "cutpoints": ["start", "l"],
        "trace": [{"location": "start", "values": [0, 0]}, *states],
        "recurrent-set": {"l": "true"},
    }
    return problem(["x", "y"], rules, witness)


def measure(checker: Path, family: Callable[[int], Problem], size: int) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, "system.koat"), Path(folder, "witness.yaml")]
        for file, text in zip(files, family(size)):
            file.write_text(text, encoding="utf-8")
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        result = subprocess.run([checker, *files, "--json"], stdout=subprocess.PIPE, check=False)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        megabytes = files[0].stat().st_size / 1e6
    report = json.loads(result.stdout)
    building = report["seconds"] - sum(entry["seconds"] for entry in report["obligations"])
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    print(
        f"{family.__name__:9}{size:7}{megabytes:8.2f} MB  {report['answer']:8}"
        f"read and build {building:.2f} s, whole check {report['seconds']:.2f} s, CPU {cpu:.2f} s",
        flush=True,
    )
    return result.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checker", type=Path, help="the haltcert-check executable")
    checker = parser.parse_args().checker.resolve()
    sizes = {diamonds: [100, 1000], loops: [800, 8000], trace: [1000, 10000]}
    valid = [measure(checker, family, size) for family in sizes for size in sizes[family]]
    return 0 if all(valid) else 1


if __name__ == "__main__":
    sys.exit(main())
