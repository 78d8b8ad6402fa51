"""The constraint solvers: random models against enumeration, memory, interrupts and linking."""
from __future__ import annotations

import ast
import os
import re
import signal
import subprocess
import unittest
from collections.abc import Iterable
from pathlib import Path

from harness import BUILD, IS_SANITIZED, PATIENCE, SOURCES, CommandTest
from random_models import Generator
from random_systems import random_system

MODELS = int(os.environ.get("CCURRY_MODELS", 600))
# Here a constraint lends a bound to a bounded variable while it is held, and so wakes propagators.
SEEDS_OF_RARE_MODELS = [8788]
needs_gecode = unittest.skipUnless((BUILD / "lib/ccurry/solvers/gecode.o").exists(), "configured without Gecode")
needs_z3 = unittest.skipUnless((BUILD / "lib/ccurry/solvers/z3.o").exists(), "configured without Z3")
needs_malloc = unittest.skipIf(IS_SANITIZED, "the sanitizer's malloc tells no sizes")


class ConstraintTest(CommandTest):
    def build(self, text: str, *flags: str, **variables: str) -> Path:
        self.write("Main.curry", text)
        self.assert_prints(self.ccurry("build", "-w", *(flags or ["-O0"]), "Main.curry", **variables))
        return self.folder / "Main"

    def assert_stops_at_ctrl_c(self, program: Path) -> None:
        """The program says when it begins, and is given some CPU time to get into the solver."""
        def ticks() -> int:
            return int(Path(f"/proc/{process.pid}/stat").read_text().split()[13])

        # A runner in the background of a shell ignores SIGINT, and its children would too.
        process = subprocess.Popen(["env", "--default-signal", program], stdout=subprocess.PIPE,
                                   stderr=subprocess.DEVNULL, text=True)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        assert process.stdout
        self.assertEqual(process.stdout.readline(), "begun\n")
        start = ticks()
        self.wait_until(lambda: process.poll() is not None or ticks() > start + 20)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(PATIENCE), -signal.SIGINT)


@needs_gecode
class RandomModels(ConstraintTest):
    def assert_agree(self, program: Path, seeds: Iterable[int], options: str) -> None:
        models = [Generator(seed).model() for seed in seeds]
        result = self.execute(program, stdin="".join(text + "\n" for text, _ in models), CCURRY_OPTIONS=options)
        lines = result.out.splitlines() + [result.err] * len(models)
        for (text, results), line in zip(models, lines):
            self.assertEqual(line, str(results).replace(" ", ""), f"{options}: {text}")
        self.assertGreater(sum(bool(results) for _, results in models), len(models) / 3)

    def test_they_agree_with_enumeration(self) -> None:
        source = (SOURCES / "tests/commands/constraints/Models.curry").read_text("utf-8")
        settings = ["--dfs", "--bfs", "--fair", "--runtime=pulltab", "--runtime=backtrack"]
        program = self.build(source, "-O0", CCURRY_CHECK_RUNTIME="1")
        for number, options in enumerate(settings):
            self.assert_agree(program, range(number * MODELS, (number + 1) * MODELS), options)
        self.assert_agree(program, range(MODELS // 5), "--stress")
        self.assert_agree(program, SEEDS_OF_RARE_MODELS, "")
        self.assert_agree(self.build(source, "-O2"), range(MODELS), "")

    def test_they_agree_with_workers_and_in_shards(self) -> None:
        source = (SOURCES / "tests/commands/constraints/Models.curry").read_text("utf-8")
        program = self.build(source, "-O0", "-e", "divided", CCURRY_CHECK_RUNTIME="1")
        models = [Generator(seed).model() for seed in range(MODELS // 5)]
        expected = [(number, result) for number, (_, results) in enumerate(models) for result in results]
        for settings in [["-j 3 --stress"], ["--shard=1/3", "--shard=2/3 -j 2 --stress", "--shard=3/3 --bfs"]]:
            runs = [self.execute(program, stdin="".join(text + "\n" for text, _ in models), CCURRY_OPTIONS=options)
                    for options in settings]
            self.assertEqual({(run.status, run.err) for run in runs}, {(0, "")})
            self.assertEqual(sorted(ast.literal_eval(line) for run in runs for line in run.out.split()), expected)

    def test_the_best_of_workers_and_of_shards_is_the_least_cost(self) -> None:
        source = (SOURCES / "tests/commands/constraints/Models.curry").read_text("utf-8")
        program = self.build(source, "-O0", "-e", "best", CCURRY_CHECK_RUNTIME="1")
        models = [model for seed in range(MODELS) if (model := Generator(seed).model())[0].startswith("Minimize")]
        self.assertGreater(sum(bool(results) for _, results in models), 20)
        for options in ["", "-j 3 --stress"]:
            result = self.execute(program, stdin="".join(text + "\n" for text, _ in models), CCURRY_OPTIONS=options)
            self.assert_prints(result, *(str(results) for _, results in models))
        for text, results in models[::2]:
            runs = [self.execute(program, stdin=text, CCURRY_OPTIONS=options)
                    for options in ["--shard=1/2", "--shard=2/2 -j 2 --stress"]]
            self.assertEqual(sorted(cost for run in runs for cost in ast.literal_eval(run.out))[:1], results, text)


@needs_gecode
class FiniteDomains(ConstraintTest):
    def assert_prints_in_a_small_heap(self, program: Path, line: str) -> None:
        result = self.execute(program, CCURRY_OPTIONS="--max-heap=30M --stats")
        self.assert_prints(result, line)
        self.assertLess(float(re.findall(r"peak memory: +([\d.]+)", result.err)[0]), 60)

    def test_workers_and_shards_divide_a_labelling(self) -> None:
        """Without a solution there is no choice but those between the parts."""
        program = self.build("import CLP.FD\n"
                             "pigeons = solveFD [] xs (allDifferent xs) where xs = take 10 (domain 1 9)\n"
                             "seats = (solveFD [Assumptions n] xs (allDifferent xs), n)\n"
                             " where xs = take 6 (domain 1 7); n free\n"
                             "main = case (pigeons, 0) ? seats of (xs@(_ : _), n) -> n : xs\n")
        whole, workers, *shards = (self.execute(program, CCURRY_OPTIONS=f"--stats {options}")
                                   for options in ["", "-j 2", "--shard=1/2", "--shard=2/2"])
        self.assertEqual(len(whole.out.split()), 5040)
        self.assertCountEqual(workers.out.split(), whole.out.split())
        self.assertCountEqual([line for shard in shards for line in shard.out.split()], whole.out.split())
        choices = [int(re.findall(r"choices: +(\d+)", run.err)[0]) for run in [whole, workers]]
        self.assertGreater(choices[1], choices[0] + 100)

    def test_other_variables_need_values_also_if_the_shown_ones_are_fixed(self) -> None:
        program = self.build("import CLP.FD.Best\nimport CLP.FD.Extra\nimport Control.Search.AllValues\n"
                             "model holes = (x, x =# 1 /\\ allDifferent (take 3 (domain 1 holes)))\n"
                             " where x = head (domain 0 9)\n"
                             "try holes = do\n"
                             "  getAllValues (case model holes of (x, c) -> solveFD [] [x] c) >>= print\n"
                             "  let (x, c) = model holes\n"
                             "  print (solveFDAll [] [x] c, solveFDAll [] [] c, improvingFD [] x [] c)\n"
                             "  getBestFD bestOptions [] x [] c >>= print\n"
                             "main = try 2 >> try 3\n")
        self.assert_prints(self.execute(program), "[]", "([],[],[])", "NoSolution",
                           "[[1]]", "([[1]],[[]],[(1,[])])", "Optimum [] 1")

    def test_a_time_limit_gives_the_last_improvement(self) -> None:
        """Propagation cannot tell that 30 different numbers need 30 values, so the proof takes for ever."""
        program = self.build("import CLP.FD.Best\nimport CLP.FD.Extra\n"
                             "main = getBestFD options [] (maximumOf xs) xs (allDifferent xs) >>= print\n"
                             " where xs = take 30 (domain 1 40)\n"
                             "       options = bestOptions { timeLimit = Just 2, onImprovement = \\_ -> print }\n")
        for options in ["", "-j 2"]:
            *_, improvement, result = self.execute(program, CCURRY_OPTIONS=options).out.splitlines()
            kind, values, cost = result.split()
            self.assertEqual((kind, improvement, cost), ("BestSoFar", "30", "30"))
            self.assertCountEqual(ast.literal_eval(values), range(1, 31))

    def test_a_cost_of_another_search_does_not_bound_a_model(self) -> None:
        program = self.build("import CLP.FD.Extra\nimport Control.Search.Parallel\n"
                             "least n = fst (minimizeFD [] x [] (x >=# fd n)) where x = head (domain 0 99)\n"
                             "main = getBestValue (exactly . negate) (least (anyOf [1 .. 50])) >>= print\n")
        self.assert_prints(self.execute(program, CCURRY_OPTIONS="-j 2 --stress"), "Optimum 50 (-50)")

    def test_ctrl_c_stops_a_long_propagation(self) -> None:
        self.assert_stops_at_ctrl_c(self.build(
            "import CLPFD\nimport System.IO\n"
            'main = putStrLn "begun" >> hFlush stdout >> doSolve (domain [x, y] 0 2000000000 & x <# y & y <# x)\n'
            " where x, y free\n"))

    @needs_malloc
    def test_dead_stores_and_searches_are_freed(self) -> None:
        program = self.build("import CLP.FD\n"
                             "first n = head (solveFDOne [] xs (allDifferent xs)) where xs = take 40 (domain n 9999)\n"
                             "main = length (filter (> 0) (map first [1 .. 4000]))\n")
        self.assert_prints_in_a_small_heap(program, "4000")

    @needs_malloc
    def test_tiny_models_stay_within_the_limit(self) -> None:
        program = self.build("import CLP.FD\n"
                             "upper n = head (solveFDOne [] [x, y] (x =# y + fd n)) where x : y : _ = domain 0 n\n"
                             "main = length [n | n <- [1 .. 20000], upper n == n]\n")
        self.assert_prints_in_a_small_heap(program, "20000")

    @needs_malloc
    def test_living_searches_count_toward_the_limit(self) -> None:
        program = self.build("import CLP.FD\n"
                             "open n = solveFDAll [] (take 300 (domain 0 n)) true\n"
                             "main = let all = map open [1 .. 2000] in (length (filter null all), map length all)\n")
        self.assert_fails(self.execute("timeout", str(PATIENCE // 2), program, CCURRY_OPTIONS="--max-heap=100M"), 1,
                          "limit of 100 MB")

    def test_a_static_build_is_refused_with_the_reason(self) -> None:
        self.write("Main.curry", "import CLPFD\nmain = 1 <# 2\n")
        self.assert_fails(self.ccurry("build", "-w", "--static", "Main.curry"), 1, "Gecode", "shared library")


@needs_z3
class Reals(ConstraintTest):
    def test_random_systems_agree_with_their_corners(self) -> None:
        program = self.build((SOURCES / "tests/commands/constraints/Systems.curry").read_text("utf-8"))
        systems = [random_system(seed) for seed in range(MODELS // 6)]
        result = self.execute(program, stdin="".join(text + "\n" for text, _ in systems))
        self.assertEqual(result.status, 0, result.err)
        for (text, results), line in zip(systems, result.out.splitlines(), strict=True):
            self.assertEqual(ast.literal_eval(line), results, text)

    def test_ctrl_c_stops_a_large_system(self) -> None:
        self.assert_stops_at_ctrl_c(self.build(
            "import CLPR\nimport System.IO\n"
            "row xs i = foldr1 (+.) [x *. (1 / i2f (i * i + j)) | (j, x) <- zip [1 ..] xs] =:= 1\n"
            'main = putStrLn "begun" >> hFlush stdout >> doSolve (all (row [_ | _ <- [1 .. 200]]) [1 .. 200])\n'))


class Linking(ConstraintTest):
    def libraries_of(self, module: str) -> set[str]:
        listing = self.execute("readelf", "-d", self.build(f"import {module}\nmain = True\n")).out
        return set(re.findall(r"gecode|z3|stdc\+\+", listing))

    def test_other_programs_link_no_solver(self) -> None:
        self.assertEqual(self.libraries_of("Data.List"), set())

    @needs_gecode
    @needs_z3
    def test_each_solver_is_linked_alone(self) -> None:
        self.assertEqual(self.libraries_of("CLP.FD"), {"gecode", "stdc++"})
        self.assertEqual(self.libraries_of("CLP.R"), {"z3", "stdc++"})
