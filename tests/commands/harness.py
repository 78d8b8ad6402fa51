"""What the tests of the commands share: each runs ccurry in a folder, a home and a cache of its own.

Run one file with `CCURRY_BUILD=build python3 -m unittest discover -s tests/commands -p NAME_test.py`.
"""
from __future__ import annotations

import os
import signal
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("CCURRY_BUILD", SOURCES / "build")).resolve()
CCURRY = BUILD / "bin/ccurry"
IS_SANITIZED = "-fsanitize=address" in (BUILD / "config.h").read_text()
LEAK_OPTIONS = f"suppressions='{SOURCES}/tests/commands/foreign-leaks.txt':print_suppressions=0"
PATIENCE = int(os.environ.get("CCURRY_PATIENCE", 120))  # seconds; only a hang takes so long


@dataclass
class Result:
    status: int
    out: str
    err: str


class CommandTest(unittest.TestCase):
    def setUp(self) -> None:
        top = tempfile.TemporaryDirectory()
        self.addCleanup(top.cleanup)
        self.top = Path(top.name)
        self.folder, self.home, self.cache, self.temporary = (
            self.top / name for name in ["work", "home", "cache", "tmp"])
        for folder in [self.folder, self.home, self.temporary]:
            folder.mkdir()
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(self.home), "CCURRY_CACHE": str(self.cache),
                            "TMPDIR": str(self.temporary), "LSAN_OPTIONS": LEAK_OPTIONS}

    @classmethod
    def build_goals(cls, module: str, text: str, *goals: str, level: str = "-O0") -> Path:
        """For `setUpClass`. Gives a folder with an executable for each goal, which has the goal's name."""
        top = tempfile.TemporaryDirectory()
        cls.addClassCleanup(top.cleanup)
        folder = Path(top.name)
        (folder / f"{module}.curry").write_text(text, "utf-8")
        for goal in goals:
            subprocess.run([CCURRY, "build", "-w", level, "-e", goal, "-o", goal, f"{module}.curry"], check=True,
                           cwd=folder, env=os.environ | {"CCURRY_CACHE": str(folder / "cache")})
        return folder

    def write(self, name: str | Path, text: str, executable: bool = False) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
        if executable:
            path.chmod(0o755)
        return path

    def execute(self, *command: str | Path, stdin: str = "", **variables: str) -> Result:
        with subprocess.Popen(command, cwd=self.folder, env=self.environment | variables, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True) as process:
            try:
                out, err = process.communicate(stdin.encode(), timeout=PATIENCE)
            except BaseException:
                os.killpg(process.pid, signal.SIGKILL)
                raise
        return Result(process.returncode, out.decode(errors="replace"), err.decode(errors="replace"))

    def ccurry(self, *arguments: str | Path, stdin: str = "", **variables: str) -> Result:
        return self.execute(CCURRY, *arguments, stdin=stdin, **variables)

    def assert_prints(self, result: Result, *lines: str) -> None:
        self.assertEqual((result.status, result.out.splitlines()), (0, list(lines)), result.err)

    def assert_fails(self, result: Result, status: int, *words: str) -> None:
        self.assertEqual((result.status, result.out), (status, ""), result.err)
        for word in words:
            self.assertIn(word, result.err)

    def wait_until(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self.assertLess(time.monotonic(), deadline, "waited in vain")
            time.sleep(0.01)
