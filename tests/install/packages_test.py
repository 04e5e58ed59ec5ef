#!/usr/bin/python3
"""The table of packages in docs/install.md agrees with ./run, .ci/run and what CMake looks for."""

import json
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
OPTIONS = ["HALTCERT_PROVER", "HALTCERT_C", "HALTCERT_TESTS"]
# From the name by which CMake looks for something to Debian's packages.
DEBIAN = {
    "CLI11": "libcli11-dev",
    "GTest": "libgtest-dev libgmock-dev",
    "LIBCLANG_LIBRARY": "libclang-14-dev",
    "PkgConfig": "",
    "fmt": "libfmt-dev",
    "gmp": "libgmp-dev",
    "gmpxx": "libgmp-dev",
    "libxml-2.0": "libxml2-dev",
    "nettle": "nettle-dev",
    "nlohmann_json": "nlohmann-json3-dev",
    "uuid": "uuid-dev",
    "yaml-cpp": "libyaml-cpp-dev",
    "z3": "libz3-dev",
}


def table() -> dict[str, set[str]]:
    """The packages of each row, by its first cell."""
    page = (ROOT / "docs/install.md").read_text(encoding="utf-8")
    rows = page.partition("| Debian packages |\n")[2].partition("\n\n")[0].splitlines()[1:]
    cells = [[cell.strip(" `") for cell in row.split("|")] for row in rows]
    return {row[1]: set(row[-2].split()) for row in cells}


def shell_array(script: str, name: str) -> set[str]:
    text = (ROOT / script).read_text(encoding="utf-8")
    return set(re.findall(rf"^{name}=\((.*?)\)", text, re.MULTILINE | re.DOTALL)[0].split())


def libraries(option: str) -> set[str]:
    """The packages that our CMake files look for if only this option is on."""
    flags = [f"-D{name}={'ON' if name == option else 'OFF'}" for name in OPTIONS]
    with tempfile.TemporaryDirectory() as build:
        command = ["cmake", "-S", str(ROOT), "-B", build, "--trace-format=json-v1", *flags]
        trace = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    names = []
    for call in (json.loads(line) for line in trace.splitlines() if line.startswith("{")):
        if not call.get("file", "").startswith(f"{ROOT}/"):
            continue
        if call["cmd"] in ("find_package", "find_library"):
            names.append(call["args"][0])
        elif call["cmd"] == "pkg_check_modules":
            names += [word for word in call["args"][1:] if not word.isupper()]
    return {package for name in names for package in DEBIAN[name].split()}


class PackageTable(unittest.TestCase):
    def test_it_lists_what_the_scripts_install(self) -> None:
        rows = table()
        self.assertEqual(rows.pop(".ci/run"), shell_array(".ci/run", "ci_packages"))
        self.assertEqual(set().union(*rows.values()), shell_array("run", "packages"))

    def test_each_option_has_the_libraries_that_it_needs(self) -> None:
        rows, always = table(), libraries("")
        for row in ["(always)", *OPTIONS]:
            listed = {package for package in rows[row] if package.endswith("-dev")} - {"dpkg-dev"}
            self.assertEqual(listed, libraries(row) - always if row in OPTIONS else always, row)


if __name__ == "__main__":
    unittest.main()
