"""Runs the example benchmark definitions through the tool-info module.

Debian 12 has no BenchExec, so this stands in for the parts of it that the module uses.
"""

import importlib
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any
from xml.etree import ElementTree

import yaml

EXAMPLES = Path(__file__).resolve().parents[4] / "examples" / "sv-comp"
HALTCERT = str(Path(sys.argv.pop(1)).resolve())
LIMITS = SimpleNamespace(cputime=300, walltime=None, memory=None, cpu_cores=None)


class UnsupportedFeatureException(Exception):
    pass


def install_stand_in() -> None:
    contents: dict[str, dict[str, Any]] = {
        "benchexec": {},
        "benchexec.tools": {},
        "benchexec.tools.template": {
            "BaseTool2": object,
            "UnsupportedFeatureException": UnsupportedFeatureException,
        },
        "benchexec.result": {
            "RESULT_TRUE_PROP": "true",
            "RESULT_FALSE_TERMINATION": "false(termination)",
            "RESULT_UNKNOWN": "unknown",
            "RESULT_ERROR": "ERROR",
        },
    }
    for name, members in contents.items():
        sys.modules[name] = ModuleType(name)
        vars(sys.modules[name]).update(members)
    sys.path.insert(0, str(EXAMPLES))


def tool() -> Any:
    return importlib.import_module("toolinfo.haltcert").Tool()


def result_of(output: str, exit_code: int) -> Any:
    run = SimpleNamespace(output=output.splitlines(), exit_code=SimpleNamespace(value=exit_code))
    return tool().determine_result(run)


def run_benchmark(definition: str, task_file: Path, folder: Path) -> Any:
    root = ElementTree.parse(EXAMPLES / definition).getroot()
    options = []
    for option in root.iter("option"):
        value = (option.text or "").replace("${taskdef_name}", task_file.name)
        options += [option.attrib["name"], value]
    stated = yaml.safe_load(task_file.read_text("utf-8"))
    task = SimpleNamespace(
        single_input_file=str(task_file.parent / stated["input_files"]),
        property_file=str(EXAMPLES / root.findtext("tasks/propertyfile", "")),
        options=stated["options"],
    )
    command = importlib.import_module(root.attrib["tool"]).Tool().cmdline(
        HALTCERT, options, task, LIMITS
    )
    run = subprocess.run(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    return result_of(run.stdout, run.returncode)


class ToolInfoTest(unittest.TestCase):
    def test_proves_and_validates_the_tasks(self) -> None:
        for name, expected in {"retry.yml": "true", "stall.yml": "false(termination)"}.items():
            with self.subTest(name), tempfile.TemporaryDirectory() as folder:
                task, kept = EXAMPLES / "tasks" / name, Path(folder, "witnesses", name)
                self.assertEqual(run_benchmark("prove.xml", task, Path(folder)), expected)
                kept.mkdir(parents=True)
                shutil.move(Path(folder, "witness.yml"), kept)
                self.assertEqual(run_benchmark("validate.xml", task, Path(folder)), expected)

    def test_reads_answers(self) -> None:
        for output, exit_code, expected in [
            ("INVALID\nThe witness claims termination.", 1, "false(termination)"),
            ("INVALID\nThe witness claims non-termination.", 1, "true"),
            ("UNKNOWN", 3, "unknown"),
            ("MAYBE", 3, "unknown"),
            ("a warning\nNO", 0, "false(termination)"),
            ("YES\nNO", 0, "ERROR"),
            ("YES\ndebug: NO\nverdict: nonterminating", 0, "ERROR"),
            ("YES\ndebug: VALID\nThe witness claims non-termination.", 0, "ERROR"),
            ("YES\nMAYBE", 3, "unknown"),
            (
                "The witness claims termination.\nVALID\nThe witness claims non-termination.",
                0,
                "ERROR",
            ),
            ("YES", 139, "ERROR"),
            ("haltcert: unsupported property", 2, "ERROR"),
        ]:
            self.assertEqual(result_of(output, exit_code), expected)

    def test_shares_cpu_time_among_the_cores_and_keeps_given_options(self) -> None:
        task = SimpleNamespace(single_input_file="p.c", property_file=None, options=None)
        limits = SimpleNamespace(cputime=100, walltime=70, memory=1 << 30, cpu_cores=2)
        self.assertEqual(
            tool().cmdline("haltcert", ["--memory=5"], task, limits),
            ["haltcert", "prove", "--memory=5", "--jobs", "2", "--timeout", "45.0", "p.c"],
        )

    def test_refuses_other_languages_and_data_models(self) -> None:
        for options in ({"language": "Java"}, {"data_model": "LLP64"}):
            task = SimpleNamespace(single_input_file="p.c", property_file=None, options=options)
            with self.assertRaises(UnsupportedFeatureException):
                tool().cmdline("haltcert", [], task, LIMITS)


if __name__ == "__main__":
    install_stand_in()
    unittest.main()
