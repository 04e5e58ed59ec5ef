#!/usr/bin/python3
"""Measures SV-COMP witnesses: validation of other tools' ones, or the round trip of our own."""

import argparse
import collections
import csv
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, Callable, Iterable

import jsonschema
import yaml

ANSWERS = {0: "VALID", 1: "INVALID", 2: "ERROR", 3: "UNKNOWN"}
Row = dict[str, str]


def rows_of(table: Path, options: argparse.Namespace) -> list[Row]:
    with table.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    chosen = [row for row in rows if options.only in next(iter(row.values()))]
    return chosen[options.start::options.every]


def haltcert(options: argparse.Namespace, *words: object) -> subprocess.CompletedProcess[str]:
    command = [options.haltcert.resolve(), *map(str, words), "--jobs", "1"]
    command += ["--timeout", str(options.timeout), "--data-model", options.data_model]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def validate(options: argparse.Namespace, program: Path, witness: Path) -> str:
    run = haltcert(options, "validate", program, "--witness", witness)
    if run.stderr:
        print(run.stderr, end="", file=sys.stderr)
    is_faulty = "prover bug" in run.stderr or "No answer: haltcert" in run.stdout
    return "CRASH" if is_faulty else ANSWERS.get(run.returncode, "CRASH")


def tally(
    options: argparse.Namespace, rows: list[Row], judge: Callable[[Row], Iterable[str]]
) -> collections.Counter[str]:
    def timed(row: Row) -> list[str]:
        started = time.monotonic()
        results = list(judge(row))
        name = next(iter(row.values()))
        print(f"{time.monotonic() - started:6.1f} s  {name}: {', '.join(results)}", flush=True)
        return results

    with ThreadPoolExecutor(options.jobs) as pool:
        counts = collections.Counter(each for found in pool.map(timed, rows) for each in found)
    for result, count in sorted(counts.items()):
        print(f"{count:4d}  {result}")
    return counts


def outside(options: argparse.Namespace) -> bool:
    folder = options.shared / "sv-comp" / options.folder

    def judge(row: Row) -> Iterable[str]:
        case = folder / row["case"]
        answer = validate(options, case / row["program_file"], case / row["witness_file"])
        if answer == "CRASH":
            yield answer
        if row["expected"] == "unknown" or row["note"].startswith("DISPUTED"):
            yield f"no undisputed label, {answer}"
        elif answer in ("VALID", "INVALID"):
            yield "as labelled" if answer == row["expected"].upper() else "OPPOSITE"
        else:
            yield f"missed, {answer}"

    counts = tally(options, rows_of(folder / "index.tsv", options), judge)
    labelled = sum(n for result, n in counts.items() if not result.startswith("no undisputed"))
    print(f"{counts['as labelled']} of {labelled} get their label")
    enough = counts["as labelled"] >= options.least * labelled > 0
    return enough and not counts["OPPOSITE"] and not counts["CRASH"]


def schema_errors(folder: Path, witness: Any) -> list[str]:
    schemas = [yaml.safe_load(path.read_text("utf-8")) for path in folder.rglob("*.yml")]
    store = {schema["$id"]: schema for schema in schemas}  # Every $ref is found here.
    kind = "correctness" if witness[0]["entry_type"] == "invariant_set" else "violation"
    schema = next(schema for name, schema in store.items() if name.endswith(kind))
    validator = jsonschema.Draft202012Validator(
        schema,
        resolver=jsonschema.RefResolver.from_schema(schema, store=store),
        format_checker=jsonschema.FormatChecker(),
    )
    return [error.message for error in validator.iter_errors(witness)]


def has_transition_invariant(witness: Any) -> bool:
    return any("transition" in item["invariant"]["type"] for item in witness[0]["content"])


def round_trip(options: argparse.Namespace) -> bool:
    def judge(row: Row) -> Iterable[str]:
        program = options.shared / "benchmarks" / options.set / row["file"]
        with tempfile.TemporaryDirectory() as folder:
            files = {"YAML": Path(folder, "w.yml"), "GraphML": Path(folder, "w.graphml")}
            flags = ["--sv-witness", files["YAML"], "--graphml", files["GraphML"]]
            run = haltcert(options, "prove", program, *flags)
            verdict = run.stdout.partition("\n")[0]
            if verdict not in ("YES", "NO"):
                yield "export FAILED" if "SV-COMP" in run.stderr else "not proved"
                return
            for name in ["YAML"] if verdict == "YES" else files:
                answer = validate(options, program, files[name]) if files[name].exists() else None
                yield f"{name} for {verdict} {answer or 'not written'}"
            if files["YAML"].exists():
                witness = yaml.safe_load(files["YAML"].read_text("utf-8"))
                for error in schema_errors(options.shared / "sv-comp" / "schema", witness):
                    yield f"schema FAILED: {error}"
                # Our validator finishes weak proofs, so VALID alone would hide an empty export.
                if verdict == "YES" and not has_transition_invariant(witness):
                    yield "no transition invariant"

    table = options.shared / "benchmarks" / f"{options.set}.tsv"
    counts = tally(options, rows_of(table, options), judge)
    exported = sum(n for result, n in counts.items() if result.startswith(("YAML", "GraphML")))
    accepted = sum(n for result, n in counts.items() if result.endswith(" VALID"))
    print(f"{accepted} of {exported} exported witnesses are accepted")
    faults = ("INVALID", "ERROR", "CRASH", "FAILED")
    is_clean = not any(word in result for result in counts for word in faults)
    return is_clean and accepted >= options.least * exported > 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["outside", "round-trip"])
    parser.add_argument("haltcert", type=Path, help="the executable")
    parser.add_argument("shared", type=Path, help="the folder with sv-comp/ and benchmarks/")
    parser.add_argument("--folder", default="witnesses", help="the outside ones, in sv-comp/")
    parser.add_argument("--set", default="c-integer", help="the programs of the round trip")
    parser.add_argument("--data-model", default="unbounded")
    parser.add_argument("--timeout", type=float, default=10, help="for each command")
    parser.add_argument("--jobs", type=int, default=1, help="cases at a time")
    parser.add_argument("--only", default="", help="only cases with this in their name")
    parser.add_argument("--every", type=int, default=1, help="only every Nth case")
    parser.add_argument("--start", type=int, default=0, help="the first case, counted from 0")
    parser.add_argument("--least", type=float, default=0, help="fail below this share of successes")
    options = parser.parse_args()
    return 0 if (outside if options.what == "outside" else round_trip)(options) else 1


if __name__ == "__main__":
    sys.exit(main())
