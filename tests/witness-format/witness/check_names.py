#!/usr/bin/python3
"""PyYAML reads each name in a witness that we write as that text, in keys, lists and terms.

Usage: check_names.py PRINT_INPUT
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml  # type: ignore[import]

VARIABLES = "yes No ON off null NULL y N ~ .inf .NaN _1 é".split()
LOCATIONS = VARIABLES + [
    *"true False 7 -7 +7 007 1e3 1.5 1_000 0x1F 0o17 0b1 1:30 2001-12-14 = << ! %a @a `a".split(),
    *["2001-12-14 21:59:43", "", "a\x7fb", "a\x85b", "a \u2028 b", "a\ufeffb", "a\tb"],
]


def main(print_input: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for i, location in enumerate(LOCATIONS):
            variable = VARIABLES[i % len(VARIABLES)]
            witness = {
                "format": "haltcert-witness",
                "version": 1,
                "system": {"file": location + ".c", "sha256": "1" * 64, "input-sha256": "12e3"},
                "verdict": "terminating",
                "variables": [variable],
                "cutpoints": [location],
                "invariant": {location: True},
                "arguments": [
                    {"kind": "ranking", "within": [location], "functions": {location: variable}},
                    {"kind": "ranking", "within": [location], "functions": {location: -1}},
                ],
            }
            path = Path(folder, "witness.yaml")
            path.write_text(json.dumps(witness), encoding="utf-8")
            written = subprocess.check_output([print_input, path], encoding="utf-8")
            # PyYAML takes some plain scalars for text that other readers do not.
            is_plain = f"cutpoints: [{location}]" in written
            if yaml.safe_load(written) != witness or is_plain != (location == "é"):
                sys.exit(f"{location!r} or {variable!r} does not stay text in:\n{written}")


if __name__ == "__main__":
    main(sys.argv[1])
