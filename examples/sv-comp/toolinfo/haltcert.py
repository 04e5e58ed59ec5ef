"""BenchExec's tool-info module for haltcert. See docs/sv-comp.md."""

from typing import Any, cast

from benchexec import result
from benchexec.tools.template import BaseTool2, UnsupportedFeatureException

# The share of a limit that haltcert gets, so that it can still answer and write its witness.
SHARE = 0.9
ANSWER_EXIT_CODES = {"YES": 0, "NO": 0, "MAYBE": 3, "VALID": 0, "INVALID": 1, "UNKNOWN": 3}
# What a line says about termination. A claim says so only under VALID, and the opposite otherwise.
VERDICTS = {"YES": True, "NO": False}
STATEMENTS = {"verdict: terminating": True, "verdict: nonterminating": False}
CLAIMS = {"The witness claims termination.": True, "The witness claims non-termination.": False}


def limit_options(rlimits: Any) -> dict[str, str]:
    """haltcert limits wall time, and spends CPU time on all its cores at once."""
    jobs = rlimits.cpu_cores or 1
    options = {"--jobs": str(jobs)}
    seconds = [rlimits.walltime, rlimits.cputime and rlimits.cputime / jobs]
    if any(seconds):
        options["--timeout"] = f"{SHARE * min(filter(None, seconds)):.1f}"
    if rlimits.memory:
        options["--memory"] = str(max(1, int(SHARE * rlimits.memory) >> 20))
    return options


def task_options(task: Any) -> dict[str, str]:
    stated = task.options if isinstance(task.options, dict) else {}
    if stated.get("language", "C") != "C":
        raise UnsupportedFeatureException(f"unsupported language {stated['language']}")
    options = {"--property": task.property_file} if task.property_file else {}
    if "data_model" in stated:
        if stated["data_model"] not in ("ILP32", "LP64"):
            raise UnsupportedFeatureException(f"unsupported data model {stated['data_model']}")
        options["--data-model"] = stated["data_model"]
    return options


class Tool(BaseTool2):  # type: ignore[misc]
    """Proves termination and non-termination; with --witness, validates that witness."""

    REQUIRED_PATHS = ["haltcert-c", "haltcert-check", "haltcert-svcomp", "haltcert-validate"]

    def name(self) -> str:
        return "haltcert"

    def executable(self, tool_locator: Any) -> str:
        return cast(str, tool_locator.find_executable("haltcert", subdir="bin"))

    def version(self, executable: str) -> str:
        return cast(str, self._version_from_tool(executable, line_prefix="haltcert"))

    def cmdline(self, executable: str, options: list[str], task: Any, rlimits: Any) -> list[str]:
        given = {option.partition("=")[0] for option in options}
        command = [executable, "validate" if "--witness" in given else "prove", *options]
        for flag, value in {**limit_options(rlimits), **task_options(task)}.items():
            if flag not in given:
                command += [flag, value]
        return [*command, task.single_input_file]

    def determine_result(self, run: Any) -> str:
        # Standard error is mixed in, and there the untrusted prover can write anything, even half
        # a line before the answer. So an answer counts only if no other line contradicts it.
        lines = {line.rstrip() for line in run.output}
        code = run.exit_code.value
        answers = [line for line in lines if ANSWER_EXIT_CODES.get(line, -1) == code]
        if len(answers) != 1:
            return cast(str, result.RESULT_ERROR)
        if answers[0] in ("MAYBE", "UNKNOWN"):
            return cast(str, result.RESULT_UNKNOWN)
        said = {value for line, value in (VERDICTS | STATEMENTS).items() if line in lines}
        said |= {value == (code == 0) for line, value in CLAIMS.items() if line in lines}
        if len(said) != 1:
            return cast(str, result.RESULT_ERROR)
        return cast(str, result.RESULT_TRUE_PROP if said.pop() else result.RESULT_FALSE_TERMINATION)
