#!/usr/bin/python3
"""Has Z3 prove that the rules we read from a .smt2 file equal the file's own next_main.

Z3 reads the file itself, changed only by bars around names with a prime. Our side is the .ari
that print-input writes. The initial condition is compared with init_main in the same way.
"""

import argparse
import os
import random
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any, Iterator

TOKEN = re.compile(r";[^\n]*|\|[^|]*\||[()]|[^\s();|]+")
CHECK = "(check-sat-using (then simplify qe-light simplify (or-else qsat smt)))"
SAMPLE = Path(__file__).parents[1] / "samples/system.smt2"


def tokens_of(text: str) -> Iterator[str]:
    for token in TOKEN.findall(text):
        if not token.startswith(";"):
            yield f"|{token}|" if "'" in token and not token.startswith("|") else token


def parse(text: str) -> list[Any]:
    stack: list[list[Any]] = [[]]
    for token in tokens_of(text):
        if token == "(":
            stack.append([])
        else:
            item = stack.pop() if token == ")" else token
            stack[-1].append(item)
    return stack[0]


def show(item: Any) -> str:
    return item if isinstance(item, str) else "(" + " ".join(map(show, item)) + ")"


def closed(parts: list[Any], names: list[str]) -> str:
    """The conjunction, over the state s!0, s!1, ... and for some values of our locals."""
    body = show(["and", "true", *parts])
    locals_ = sorted(set(re.findall(r"(?<=[ (])any\.\d+_*", body)) - set(names))
    if locals_:
        body = show(["exists", [[name, "Int"] for name in locals_], body])
    bindings = [[name, f"s!{i}"] for i, name in enumerate(names)]
    return show(["let", bindings, body]) if names else body


def attributes(items: list[Any]) -> dict[str, Any]:
    return dict(zip(items[::2], items[1::2]))


def claims(ari: str, arity: int) -> Iterator[str]:
    """Formulas that all hold if and only if we have read the file rightly."""
    before = " ".join(f"s!{i}" for i in range(arity))
    after = " ".join(f"t!{i}" for i in range(arity))
    steps = defaultdict(list)
    for command in parse(ari):
        if command[0] == "entrypoint":
            extra = attributes(command[2:])
            initial = closed([extra.get(":initial", "true")], extra.get(":names", []))
            yield f"(= (init_main s!pc {before}) (and (= s!pc {command[1]}) {initial}))"
        elif command[0] == "rule":
            (source, *names), (target, *updates) = command[1:3]
            guard = attributes(command[3:]).get(":guard", "true")
            equalities = [["=", f"t!{i}", update] for i, update in enumerate(updates)]
            steps[source, target].append(closed([guard, *equalities], names))
    for (source, target), rules in steps.items():
        yield f"(= (next_main {source} {before} {target} {after}) (or false {' '.join(rules)}))"
    # Loc may have more members than the declared ones, and this covers them too.
    edges = " ".join(f"(and (= s!pc {source}) (= t!pc {target}))" for source, target in steps)
    yield f"(=> (next_main s!pc {before} t!pc {after}) (or false {edges}))"


def answers(smt2: Path, ari: str, seconds: int) -> list[str]:
    """What Z3 says about the claims, other than that they hold."""
    text = smt2.read_text(encoding="utf-8")
    arity = next(len(c[2]) - 1 for c in parse(text) if c[:2] == ["define-fun", "init_main"])
    script = [" ".join(tokens_of(text))]
    for state in "st":
        script.append(f"(declare-const {state}!pc Loc)")
        script += [f"(declare-const {state}!{i} Int)" for i in range(arity)]
    queries = [f"(push) (assert (not {claim})) {CHECK} (pop)" for claim in claims(ari, arity)]
    output = subprocess.run(["z3", "-in", f"-T:{seconds}"], input="\n".join(script + queries),
                            capture_output=True, text=True, check=False).stdout.splitlines()
    if output == ["unsat"] * len(queries):
        return []
    return sorted(set(output) - {"unsat"}) or ["too few answers"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("print_input", help="the print-input executable of a build")
    parser.add_argument("folder", type=Path, nargs="?", help="searched for .smt2 files")
    parser.add_argument("--sample", type=int, help="take this many files under 100 kB, seeded")
    parser.add_argument("--timeout", type=int, default=1800, help="seconds for one file")
    options = parser.parse_args()

    def reading(path: Path) -> str:
        return subprocess.check_output([options.print_input, path], text=True)

    for old, new in ("(> x 0)", "(>= x 0)"), ("(* 2 any.0)", "any.0"), ("(rule (start", ";"):
        if answers(SAMPLE, reading(SAMPLE).replace(old, new), options.timeout) != ["sat"]:
            sys.exit(f"a misreading of {old} goes unnoticed")
    paths = sorted(options.folder.rglob("*.smt2")) if options.folder else []
    if options.folder and not paths:
        sys.exit(f"there is no .smt2 file in {options.folder}")
    if options.sample:
        small = [path for path in paths if path.stat().st_size < 100_000]
        paths = random.Random(1).sample(small, min(options.sample, len(small)))
    paths = sorted([SAMPLE, *paths], key=os.path.getsize)
    proved = 0
    for path in paths:
        faults = answers(path, reading(path), options.timeout)
        proved += not faults
        if faults:
            print(f"{path}: {'; '.join(faults[:3])}", flush=True)
    print(f"{proved} of {len(paths)} files are proved equivalent to our reading")
    return 0 if proved == len(paths) else 1


if __name__ == "__main__":
    sys.exit(main())
