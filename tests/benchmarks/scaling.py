#!/usr/bin/python3
"""Measures how reading and checking grow with the input, and how fast the limits refuse.

Every run has 2 GB of address space. Times are CPU seconds, the solver's included. The exit code
tells whether each run gave its expected answer; times are only reported.
"""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterable, Iterator

LARGEST_BENCHMARK = 4_175_146  # Bytes of From_T2/slayer-3-new.t2_fixed.ari.
MEMORY_CAP = 2_000_000_000
HEADER = "(format LCTRS)\n(theory Ints)\n(entrypoint l0)\n"
WITNESS_HEADER = "format: haltcert-witness\nversion: 1\nverdict: terminating\n"
WIDTH = 300


def declarations(locations: int, arity: int) -> Iterator[str]:
    yield HEADER
    for i in range(locations):
        yield f"(fun l{i} (-> {'Int ' * arity}Int))\n"


def wide_loop(size: int) -> Iterator[str]:
    """One loop, spelt as the T2 benchmarks are: an equality for every variable in every rule."""
    before = " ".join(f"var{i}^0" for i in range(WIDTH))
    after = " ".join(f"var{i}^post" for i in range(WIDTH))
    frame = "".join(f" (= var{i}^0 var{i}^post))" for i in range(1, WIDTH))

    def rule(source: int, target: int, first: str) -> str:
        guard = "(and " * (WIDTH - 1) + first + frame
        return f"(rule (l{source} {before}) (l{target} {after}) :guard {guard})\n"

    keep = "(= var0^0 var0^post)"
    count = size // (len(rule(0, 0, keep)) + 4 * WIDTH)
    yield from declarations(count, WIDTH)
    yield rule(0, 1, "(and (> var0^0 0) (= var0^post (- var0^0 1)))")
    for i in range(1, count):
        yield rule(i, (i + 1) % count, keep)


def diamonds(count: int) -> Iterator[str]:
    """One loop whose body has 2^count paths."""
    yield from declarations(3 * count + 1, 2)
    for i in range(0, 3 * count, 3):
        for branch, test, change in (i + 1, ">", "-"), (i + 2, "<=", "+"):
            yield f"(rule (l{i} var0 var1) (l{branch} var0 var1) :guard ({test} var1 {i}))\n"
            yield f"(rule (l{branch} var0 var1) (l{i + 3} var0 ({change} var1 1)))\n"
    yield f"(rule (l{3 * count} var0 var1) (l0 (- var0 1) var1) :guard (> var0 0))\n"


def countdown_witness(arity: int) -> str:
    names = ", ".join(f"var{i}" for i in range(arity))
    return (f"{WITNESS_HEADER}variables: [{names}]\ncutpoints: [l0]\narguments:\n"
            "- {kind: ranking, within: [l0], functions: {l0: var0}}\n"
            "- {kind: empty, edges: [[l0, l0]]}\n")


def past_the_limits() -> Iterator[tuple[str, Iterable[str]]]:
    def guard(*parts: str) -> list[str]:
        return [*declarations(1, 1), "(rule (l0 x) (l0 x) :guard ", *parts, ")"]

    def lets(operator: str, count: int) -> list[str]:
        rows = f"(let ((x ({operator} x x))) " * count
        return guard(rows, "(> x 0)", ")" * count)

    def koat(*parts: str) -> list[str]:
        return ["(STARTTERM (FUNCTIONSYMBOLS f)) (VAR x) (RULES f(x) -> f(", *parts, "))"]

    million = 1_000_000
    aliases = (f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n" for i in range(40))
    yield "file-size.ari", [" " * million] * 70
    yield "symbols.ari", guard("(> (+", *[" 1" * million] * 13, ") 0)")
    yield "symbols.koat", koat("x", *["+x" * million] * 7)
    yield "nesting.ari", guard("(not " * million, "true", ")" * million)
    yield "nesting.koat", koat("(" * million, "x", ")" * million)
    yield "distinct.ari", guard("(distinct", " x" * 100_000, ")")
    yield "let-expansion.ari", lets("+", 100)
    yield "factors.ari", lets("*", 20)
    yield "exponent.koat", koat("x^1000000000000")
    yield "file-size.yaml", [WITNESS_HEADER, *["# comment\n" * million] * 2]
    yield "brackets.yaml", [WITNESS_HEADER, "variables: ", "[" * million]
    yield "nesting.yaml", [WITNESS_HEADER, "variables:\n", "- " * million]
    yield "aliases.yaml", [WITNESS_HEADER, "a0: &a0 text\n", *aliases]


def write(path: Path, parts: Iterable[str]) -> Path:
    with path.open("w", encoding="utf-8") as file:
        file.writelines(parts)
    return path


def measure(label: str, command: list[str | Path], code: int, words: str) -> bool:
    def cap_memory() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))

    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          preexec_fn=cap_memory) as child:
        output = child.stdout.read() if child.stdout else ""
        _, status, usage = os.wait4(child.pid, 0)
    expected = os.waitstatus_to_exitcode(status) == code and words in output
    print(f"{label:44} {usage.ru_utime + usage.ru_stime:7.2f} s {usage.ru_maxrss // 1024:6} MB"
          + ("" if expected else f"  UNEXPECTED: {output[:300]}"), flush=True)
    return expected


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a build with its tests")
    parser.add_argument("--only", choices=["growth", "limits"])
    options = parser.parse_args()
    reader: list[str | Path] = [options.build / "bin/print-input", "--quiet"]
    checker: list[str | Path] = [options.build / "bin/haltcert-check", "--timeout", "600"]
    systems = [(f"{n} x largest", wide_loop(n * LARGEST_BENCHMARK), WIDTH) for n in (1, 10)]
    systems += [(f"{n} diamonds", diamonds(n), 2) for n in (100, 1000)]
    passed = True
    with tempfile.TemporaryDirectory() as folder:
        for label, parts, arity in [] if options.only == "limits" else systems:
            system = write(Path(folder, "system.ari"), parts)
            witness = write(Path(folder, "witness.yaml"), [countdown_witness(arity)])
            label += f" ({system.stat().st_size / 1e6:.2f} MB)"
            passed &= measure(f"read {label}", [*reader, system], 0, "")
            passed &= measure(f"check {label}", [*checker, system, witness], 0, "VALID")
        for name, text in [] if options.only == "growth" else past_the_limits():
            path = write(Path(folder, name), text)
            passed &= measure(f"refuse {name}", [*reader, path], 2, "the limit of")
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
