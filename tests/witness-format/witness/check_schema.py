#!/usr/bin/python3
"""Tests docs/witness.schema.json against the stored witnesses and against what we write.

Usage: check_schema.py PRINT_INPUT
"""

import json
import subprocess
import sys
from pathlib import Path

import jsonschema
import yaml  # type: ignore[import]

ROOT = Path(__file__).resolve().parents[3]
SAMPLES = ROOT / "tests/witness-format/samples"
RELEASED = sorted((ROOT / "tests/released/v1").glob("*.yaml"))
BREAKAGES = [
    ("terminating-v1.yaml", "version: 1\n", "version: 2\n"),
    ("terminating-v1.yaml", "kind: empty", "kind: magic"),
    ("terminating-v1.yaml", "functions:", "function:"),
    ("terminating-v1.yaml", "closure: right", "closure: both"),
    ("terminating-v1.yaml", "[[inner, inner]]", "[[inner]]"),
    ("terminating-v1.yaml", "[x, n]", "[x, x]"),
    ("nonterminating-v1.yaml", "repeat: 100000000000000000000", "repeat: 0"),
    ("nonterminating-v1.yaml", "trace:", "stem:"),
]


def main(print_input: str) -> int:
    schema = json.loads((ROOT / "docs/witness.schema.json").read_text(encoding="utf-8"))
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    faults = []
    for path in [*SAMPLES.glob("*.yaml"), *(ROOT / "examples").rglob("*.yaml"), *RELEASED]:
        stored = path.read_text(encoding="utf-8")
        if "format: haltcert-witness" not in stored:
            continue
        written = subprocess.check_output([print_input, path], encoding="utf-8")
        for text in stored, written:
            faults += [f"{path}: {e.message}" for e in validator.iter_errors(yaml.safe_load(text))]
    for name, old, new in BREAKAGES:
        broken = (SAMPLES / name).read_text(encoding="utf-8").replace(old, new)
        if validator.is_valid(yaml.safe_load(broken)):
            faults.append(f"the schema accepts {name} with {new!r}")
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
