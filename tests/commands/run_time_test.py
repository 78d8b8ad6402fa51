"""How a compiled program ends when something goes wrong, and what it tells about its search."""
from __future__ import annotations

import os
import re
import select
import signal
import subprocess
from typing import IO

from harness import CCURRY, PATIENCE, CommandTest, Result

PROGRAM = """\
import System.IO
data Tree = Leaf | Node Tree Bool deriving (Eq, Ord, Show)

deep :: Int -> Tree
deep n = if n == 0 then Leaf else Node (deep (n - 1)) True

hoard :: Int
hoard = let xs = [1 :: Int ..] in length xs + length xs

spin :: Int -> Int
spin n = if n < 0 then n else spin n

coin :: Bool
coin = False ? True

both :: Bool
both | x && y = x where { x = coin; y = coin }

waits :: Int
waits = n + 1 where n free

ones :: Int -> Int
ones n = if n == 0 then 0 else ones (n - 1) ? 1 + ones (n - 1)
"""


class RunTimeTest(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("P.curry", PROGRAM)

    def goal(self, goal: str, *options: str) -> Result:
        return self.ccurry("run", "-w", *options, "-e", goal, "P.curry")

    def build(self, goal: str, level: str = "-O0") -> None:
        self.assert_prints(self.ccurry("build", "-w", level, "-e", goal, "P.curry"))

    def assert_ends(self, result: Result, status: int, out: str, words: str) -> None:
        self.assertEqual((result.status, result.out), (status, out), result.err)
        self.assertIn(words, result.err)

    def test_a_full_heap_stops_the_program(self) -> None:
        for goal in ["hoard", "foldr (+) 0 [1 ..]", "iterate (\\n -> n * n) 3 !! 60 + 1", "ones 100 `seq` failed"]:
            result = self.goal(f'putStrLn "before" >> print ({goal} :: Int)', "--max-heap=32M", "--bfs")
            self.assert_ends(result, 1, "before\n", "out of memory: the program needs more than its limit of 32 MB")

    def test_garbage_does_not_count_against_the_heap(self) -> None:
        for level in ["-O0", "-O2"]:
            goal = "let (a, b) = span (< 3000000) [1 .. 3000005 :: Int] in (length a, length b)"
            self.assert_prints(self.goal(goal, level, "--max-heap=48M"), "(2999999,6)")
            goal = "let (a, b) = span (< 3000000) [1 .. 3000005 :: Int] in [length a, case b of { c : _ -> c }]"
            self.assert_prints(self.goal(goal, level, "--max-heap=48M"), "[2999999,3000000]")
            self.assert_prints(self.goal("solve (anyOf [1 .. 3000000 :: Int] == 5)", level, "--max-heap=48M"), "True")

    def test_division_by_zero_has_its_place(self) -> None:
        self.write("D.curry", 'main :: IO ()\nmain = putStrLn "before" >> print (1 `mod` length "")\n')
        for level in ["-O0", "-O2"]:
            result = self.ccurry("run", level, "D.curry")
            self.assert_ends(result, 1, "before\n", "error: division by zero")
            self.assertRegex(result.err, r"^D.curry:2:\d+: ")

    def test_a_value_that_depends_on_itself(self) -> None:
        for level in ["-O0", "-O2"]:
            for value in ["let x = x + 1 in x", "let x = x in x", "let { x = y; y = id x } in x"]:
                result = self.goal(f'putStrLn "before" >> print ({value} :: Int)', level)
                self.assert_ends(result, 1, "before\n", "a value depends on itself")

    def test_no_value_names_the_last_failed_match(self) -> None:
        self.assert_ends(self.goal("head [] :: Int"), 2, "", "`Prelude.head` (Prelude.curry:")

    def test_a_suspension_names_what_waits(self) -> None:
        for level in ["-O0", "-O2"]:
            self.assert_ends(self.goal("waits", level), 2, "", "suspended: `+` in `P.waits` (P.curry:20)")

    def test_a_closed_pipe(self) -> None:
        for goal in ["anyOf [1 :: Int ..]", "mapM_ print [1 :: Int ..]"]:
            self.build(goal)
            result = self.execute("bash", "-c", "./P | head -1; exit ${PIPESTATUS[0]}")
            self.assert_ends(result, 1, "1\n", "Broken pipe")

    def test_a_full_disk(self) -> None:
        for goal in ["42 :: Int", 'putStrLn "little"', "mapM_ print [1 :: Int ..]"]:
            self.build(goal)
            self.assert_ends(self.execute("sh", "-c", "./P > /dev/full"), 1, "", "No space left on device")

    def test_a_failed_flush_is_never_forgotten(self) -> None:
        self.write("Run.curry", "import System.IO\nimport System.Process\n"
                                'full = openFile "/dev/full" WriteMode >>= \\h -> hPutStr h "a" >> return h\n')
        self.write("System/Process.curry", "module System.Process where\n"
                                           "prim_system :: String -> IO Int\nprim_system external\n")
        for goal in ['full >>= \\h -> prim_system "" >> hClose h', 'full >> prim_system "" >> return ()',
                     "full >> return ()", "full >>= \\h -> hSeek h AbsoluteSeek 0"]:
            result = self.ccurry("run", "-w", "-e", goal, "Run.curry")
            self.assertEqual((result.status, result.err),
                             (1, "error: /dev/full: cannot write: No space left on device\n"), goal)

    def test_a_full_disk_for_messages(self) -> None:
        self.build('putStrLn "kept" >> hPutStrLn stderr "lost"')
        self.assert_ends(self.execute("sh", "-c", "./P 2> /dev/full"), 1, "kept\n", "")

    def test_no_file_takes_the_place_of_a_closed_stream(self) -> None:
        self.build('do { h <- openFile "file" WriteMode; isEOF; putStr "out"; hPutStr stderr "err"; hClose h }')
        for redirection, out, words in [("<&-", "", "standard input: cannot read"), ("2>&-", "out", ""),
                                        (">&-", "", "standard output: cannot write")]:
            self.assert_ends(self.execute("sh", "-c", f"./P {redirection}"), 1, out, words)
            self.assertEqual((self.folder / "file").read_text(), "")

    def test_the_result_is_printed_after_closing_the_output(self) -> None:
        self.assert_prints(self.goal("hClose stdout >> return True"), "True")

    def test_a_text_without_a_value_is_no_error(self) -> None:
        self.assert_ends(self.goal('writeFile "file" (\'a\' : head [])'), 2, "", "No value: the last failed match")
        self.assertEqual((self.folder / "file").read_text(), "a")

    def start(self, out: int | IO[str], options: str = "") -> subprocess.Popen[str]:
        """Starts ./P, and waits until it says that it is ready."""
        def restore_signals() -> None:
            for number in [signal.SIGINT, signal.SIGHUP]:
                signal.signal(number, signal.SIG_DFL)
        process = subprocess.Popen(["./P"], cwd=self.folder, env={"CCURRY_OPTIONS": options}, stdin=subprocess.PIPE,
                                   stdout=out, stderr=subprocess.PIPE, text=True, preexec_fn=restore_signals)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        assert process.stderr
        self.assertEqual(process.stderr.readline(), "ready\n")
        return process

    def stop(self, process: subprocess.Popen[str], number: int = signal.SIGINT) -> None:
        process.send_signal(number)
        self.assertEqual(process.wait(PATIENCE), -number)

    def test_a_signal_flushes_the_output(self) -> None:
        for work in ["print (spin 1)", "print (3 ^ (10 ^ 9) > 0)", "getLine"]:
            self.build('openFile "file" WriteMode >>= \\h -> hPutStr h "kept" >> hPutStrLn stderr "ready" >> ' + work,
                       "-O2")
            for number in [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]:
                self.stop(self.start(subprocess.DEVNULL), number)
                self.assertEqual((self.folder / "file").read_text(), "kept")

    def test_an_interrupt_writes_nothing_twice(self) -> None:
        self.build('hPutStrLn stderr "ready" >> mapM_ print [1 :: Int ..]')
        path = self.folder / "out"
        for _ in range(100):
            with path.open("w") as out:
                process = self.start(out)
                self.wait_until(lambda: path.stat().st_size)
                self.stop(process)
            text = path.read_text()
            self.assertTrue("".join(f"{n + 1}\n" for n in range(text.count("\n") + 1)).startswith(text))

    def test_an_interrupt_does_not_wait_for_a_reader(self) -> None:
        self.build('hPutStrLn stderr "ready" >> mapM_ print [1 :: Int ..]')
        reader, writer = os.pipe()
        with open(reader), open(writer, "w") as out:
            process = self.start(out)
            self.wait_until(lambda: not select.select([], [out], [], 0)[1])
            self.stop(process)

    def test_an_interrupt_completes_the_search_tree(self) -> None:
        self.build('hPutStrLn stderr "ready" >> print (solve (ones 100 == 100))')
        self.stop(self.start(subprocess.DEVNULL, "--search-tree=tree.dot"))
        self.assertTrue((self.folder / "tree.dot").read_text().endswith(";\n}\n"))

    def test_a_limit_on_cpu_time(self) -> None:
        self.build("spin 1")
        self.assertEqual(self.execute("bash", "-c", "ulimit -S -c 0 -t 1; exec ./P").status, -signal.SIGXCPU)

    def test_deep_terms_need_no_stack(self) -> None:
        goal = ("let { t = deep 1000000; x free } in "
                "(length (show t), t == deep 1000000, t < t, const () $!! t, x =:= t, x =:= deep 1000000, t)")
        for level in ["-O0", "-O2"]:
            self.build(goal, level)
            result = self.execute("bash", "-c", "ulimit -s 1024; ./P")
            self.assertEqual(result.status, 0, result.err)
            self.assertTrue(result.out.startswith("(12000002,True,False,(),True,True,Node (Node ("), result.out[:60])
            self.assertEqual(result.out.count("Node"), 1000000)

    def test_stats_count_the_search(self) -> None:
        result = self.goal("both", "--stats", "--dfs")
        self.assert_prints(result, "True")
        figures = dict(re.findall(r"^([^:]+): +([\d.]+)", result.err, re.MULTILINE))
        self.assertEqual((figures["choices"], figures["tasks"]), ("2", "5"))
        self.assertLessEqual({"CPU time", "peak memory", "pull-tab steps", "map entries"}, set(figures))

    def test_only_pure_pull_tabbing_lifts_a_choice_at_each_use(self) -> None:
        def steps(runtime: str) -> int:
            result = self.goal("foldr (+) 0 (replicate 100 (anyOf [1, 2 :: Int]))", "--stats", f"--runtime={runtime}")
            self.assert_prints(result, "100", "200")
            return int(re.findall(r"pull-tab steps: +(\d+)", result.err)[0])
        self.assertGreater(steps("pulltab"), 10 * steps("mpt"))

    def test_the_search_tree(self) -> None:
        self.goal("(both &> 1) ? waits", "--search-tree=tree.dot")
        labels = re.findall(r'^  n\d+ \[label="(.*?)"', (self.folder / "tree.dot").read_text(), re.MULTILINE)
        self.assertEqual(labels[1:], [r"choice\nP.coin:14", r"fail\nP.both:17", r"choice\nP.coin:14",
                                      r"fail\nP.both:17", "value 1", r"suspended\nP.waits:20"])

    def test_the_search_tree_is_bounded(self) -> None:
        self.assert_prints(self.goal("solve (ones 14 == 14)", "--search-tree=tree.dot"), "True")
        tree = (self.folder / "tree.dot").read_text()
        self.assertEqual(tree.count(" -> "), 1999)
        self.assertTrue(tree.endswith('label="Only the first 2000 nodes are shown.";\n}\n'))

    def test_a_search_tree_that_cannot_be_written(self) -> None:
        self.assert_ends(self.goal("coin", "--search-tree=missing/tree.dot"), 1, "", "missing/tree.dot")
        self.assert_ends(self.goal("both", "--search-tree=/dev/full"), 1, "True\n", "/dev/full: cannot write")

    def test_the_other_runtimes_encapsulate_too(self) -> None:
        self.write("S.curry", "import Control.Search.SetFunctions\nnear :: Int -> Int\nnear n = n ? n + 1\n"
                              "main :: [Int]\nmain = sortValues (set1 near (10 ? 20))\n")
        for runtime in ["pulltab", "backtrack"]:
            result = self.execute(CCURRY, "run", f"--runtime={runtime}", "S.curry")
            self.assert_prints(result, "[10,11]", "[20,21]")
