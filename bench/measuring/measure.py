"""Building and timing programs."""
from __future__ import annotations

import os
import shutil
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

PROGRAMS = Path(__file__).resolve().parents[1]
LONG_RUN = 4  # seconds; a run that takes longer is not repeated
PATIENCE = 300


class Fault(Exception):
    """A program did not build, or gave the wrong output."""


@dataclass
class Measurement:
    seconds: float
    wall_seconds: float
    megabytes: float
    lines: list[str]


def expected_lines(source: Path) -> list[str]:
    """The lines of the goal `main` at the end of a benchmark."""
    return [line[3:] for line in source.read_text().partition("-- >>> main\n")[2].splitlines()]


def print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    print(f"\n### {title}\n")
    for row in [header, ["---"] + ["--:"] * (len(header) - 1), *rows]:
        print("| " + " | ".join(row) + " |", flush=True)


@dataclass
class Bench:
    ccurry: Path
    scratch: Path
    runs: int
    ratios: dict[str, dict[str, float]] = field(default_factory=dict)  # by peer and program, for the chart
    built: int = 0

    def once(self, command: Sequence[str | Path], stdin: Path = Path(os.devnull), keeps_output: bool = True,
             **variables: str) -> Measurement:
        for program in ["time", command[0]]:
            if not shutil.which(program):
                raise Fault(f"cannot find {program}; the benchmarks need the Debian packages time, ghc and gprolog")
        output, messages, peak = (self.scratch / name for name in ["output", "messages", "peak"])
        environment = os.environ | {"CCURRY_CACHE": str(self.scratch / "cache")} | variables
        # A child of this process would inherit its peak memory, so GNU time stands in between.
        measured = ["time", "--format=%M", f"--output={peak}", "timeout", str(PATIENCE), *command]
        with stdin.open() as source, open(output if keeps_output else os.devnull, "w") as sink, \
                messages.open("w") as errors:
            start = time.perf_counter()
            process = subprocess.Popen(measured, cwd=self.scratch, env=environment, stdin=source, stdout=sink,
                                       stderr=errors)
            _, status, usage = os.wait4(process.pid, 0)
            wall_seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            raise Fault(f"`{' '.join(map(str, command))}` ended with status {process.returncode}:\n"
                        + messages.read_text(errors="replace"))
        return Measurement(usage.ru_utime + usage.ru_stime, wall_seconds, int(peak.read_text()) / 1024,
                           output.read_text().splitlines() if keeps_output else [])

    def compare(self, contenders: Sequence[tuple[Path, str]], lines: list[str] | None = None) -> list[Measurement]:
        """Time executables with their options in turns. All must print `lines`, or else what the first does."""
        results: list[list[Measurement]] = [[] for _ in contenders]
        for _ in range(self.runs):
            for (executable, options), earlier in zip(contenders, results):
                if earlier and earlier[0].seconds > LONG_RUN:
                    continue
                earlier.append(self.once([executable], CCURRY_OPTIONS=options))
                lines = earlier[-1].lines if lines is None else lines
                if sorted(earlier[-1].lines) != sorted(lines):
                    raise Fault(f"{executable.name} {options} printed {earlier[-1].lines[:5]}, not {lines[:5]}")
        return [min(runs, key=lambda run: run.seconds) for runs in results]

    def new_path(self, source: Path) -> Path:
        self.built += 1
        return self.scratch / f"{source.name}-{self.built}"

    def build(self, source: Path, goal: str = "main", level: str = "-O2") -> Path:
        executable = self.new_path(source)
        self.once([self.ccurry, "build", "-w", level, "-e", goal, "-o", executable, source])
        return executable

    def build_twin(self, source: Path) -> tuple[str, Path]:
        """The peer's name and executable."""
        haskell = source.with_suffix(".hs")
        twin = haskell if haskell.exists() else source.with_suffix(".pl")
        executable = self.new_path(twin)
        if twin == haskell:
            self.once(["ghc", "-O2", "-v0", "-outputdir", f"{executable}.objects", twin, "-o", executable])
            return "GHC", executable
        self.once(["gplc", "--no-top-level", twin, "-o", executable])
        return "GNU Prolog", executable
