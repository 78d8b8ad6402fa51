"""Workers, shards, best values and the limits on a run, as docs/parallel.md describes them."""
import os
import shutil
import signal
import subprocess
import unittest
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from harness import PATIENCE, CommandTest, Result

ORDERS = ["--fair", "--dfs", "--bfs"]
SEARCHES = """
import Control.Search.Parallel
import Control.Search.SetFunctions
import Data.List (sort)
import System.Environment
import System.IO
import System.IO.Unsafe

between :: Int -> Int -> Int
between low high | low == high = low
                 | otherwise   = between low middle ? between (middle + 1) high
 where middle = low + (high - low) * 4 `div` 5

slowly :: Int -> Int -> Int
slowly steps n = if steps == 0 then n else n `seq` slowly (steps - 1) n

numbers :: Int
numbers = slowly 600 (between 1 6000)

from :: Int -> Int
from n = n ? (from $! n + 1)

loop :: Int
loop = loop

deep :: Int -> Int
deep n = if n == 0 then 0 else failed ? deep (n - 1)

goal :: Int
goal = case unsafePerformIO (getEnv "CASE") of
  "tree"    -> numbers
  "list"    -> slowly 400 (anyOf [1 .. 10000])
  "sets"    -> minValue (set1 (\\n -> slowly 12000 (n ? n + 1)) (between 1 200))
  "hidden"  -> loop ? (loop ? 7) ? loop
  "endless" -> from 1
  "loops"   -> 1 ? loop ? loop
  "none"    -> numbers < 0 &> 0
  "error"   -> case numbers of n -> if n == 4000 then error "at 4000" else n
  "waits"   -> case numbers of n -> if n == 4000 then _ + 1 else n
  "memory"  -> case between 1 2 of n -> let xs = [n ..] in length xs + head xs
  "cut set" -> if isEmpty (set1 deep 20) then 1 else 2
  "input"   -> let text = unsafePerformIO getContents in head text `seq` numbers `mod` 2000 == 0 &> length text

order :: [Int] -> [Int]
order xs = if null xs then [] else case anyOf xs of x -> x : order (filter (/= x) xs)

cost :: [Int] -> Cost Int
cost xs = total (zipWith (\\place x -> abs (x - place)) [1 ..] xs)

-- Only pruning ends this row.
units :: Int -> [Int]
units n = (n >= 50000 &> []) ? 1 : (units $! n + 1)

action :: IO ()
action = getEnv "CASE" >>= \\name -> case name of
  "all"      -> putStr "once " >> getAllValues numbers >>= \\xs -> print (sort xs == [1 .. 6000])
  "each"     -> forEachValue numbers print
  "twice"    -> getOneValue numbers >> getOneValue numbers >> return ()
  "some"     -> getSomeValues 3 (from 1) >>= print . length >> getOneValue (loop ? 7) >>= print
                  >> getOneValue (failed :: Int) >>= print
  "terms"    -> getAllValues (2 ^ 100, 1.0e-300, 'x', Just "text") >>= print
                  >> getAllValues (let x free in [x, x, _]) >>= \\[[x, y, z]] -> print ((x =:= 1 & z =:= 2) &> y + 0)
  "function" -> getAllValues [not] >>= print . length
  "error"    -> catch (getAllValues (numbers ? error "inside") >> return ()) print
  "uncaught" -> getAllValues (slowly (error "inside") 1) >>= print
  "waits"    -> getAllValues (1 ? _ + (1 :: Int)) >>= print
  "input"    -> getContents >>= \\text -> getAllValues (drop (between 1 50) text /= "")
                  >>= print . length . filter id >> print (length text)
  "best"     -> getBestValue cost (order [1 .. 25]) >>= print
  "test"     -> getBestList bestOptions cost (\\xs -> take 2 xs == [2, 1] && all (> 0) xs) (order [1 .. 25]) >>= print
  "reports"  -> getBestValueWith bestOptions { onImprovement = \\_ c -> print c } exactly (anyOf [5, 7, 3, 3, 4, 1])
                  >> getBestValue exactly (failed :: Int) >>= print
  "row"      -> getBestValue total (units 0) >>= \\(Optimum _ least) -> print least
  "in time"  -> getBestValueWith bestOptions { timeLimit = Just 1 } exactly (3 ? loop) >>= print
  "no limit" -> getBestValue exactly (3 ? loop) >>= print
  "negative" -> getBestValue total [1, -1] >>= print
"""


def is_running(process: int) -> bool:
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class Searches(CommandTest):
    programs: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.programs = cls.build_goals("Searches", SEARCHES, "goal", "action")

    def goal(self, case: str, options: str, stdin: str = "", **variables: str) -> Result:
        return self.execute(self.programs / "goal", stdin=stdin, CASE=case, CCURRY_OPTIONS=options, **variables)

    def action(self, case: str, options: str = "-j 2", stdin: str = "") -> Result:
        return self.execute(self.programs / "action", stdin=stdin, CASE=case, CCURRY_OPTIONS=options)

    def assert_numbers(self, last: int, *results: Result) -> None:
        self.assertEqual({result.status for result in results}, {0}, results[0].err)
        self.assertTrue(sorted(int(line) for result in results for line in result.out.split()) == [*range(1, last + 1)])

    # Workers

    def test_workers_give_each_value_once(self) -> None:
        for case, last in [("tree", 6000), ("list", 10000), ("sets", 200)]:
            for order in ORDERS:
                with self.subTest(f"{case} {order}"):
                    result = self.goal(case, f"-j 3 --stats {order}")
                    self.assert_numbers(last, result)
                    self.assertRegex(result.err, "workers: +[1-9]")

    def test_an_endless_branch_hides_no_value_from_workers(self) -> None:
        self.assert_prints(self.goal("hidden", "-j 2 --first"), "7")
        self.assertEqual(len(set(self.goal("endless", "-j 2 -n 600000").out.split())), 600000)

    def test_workers_end_as_one_process_does(self) -> None:
        self.assert_fails(self.goal("none", "-j 2"), 2, "No value: the last failed match was in")
        for case, status, message in [("error", 1, "error: at 4000"), ("waits", 0, "Another branch is suspended: `+`")]:
            result = self.goal(case, "-j 2")
            self.assertEqual((result.status, result.err.count(message)), (status, 1), result.err)
        self.assert_fails(self.goal("memory", "-j 2 --max-heap=60M"), 1, "its limit of 60 MB")

    def test_workers_see_all_of_a_lazy_input(self) -> None:
        self.assert_prints(self.goal("input", "-j 2", stdin="x" * 100000), *["100000"] * 3)
        self.assert_prints(self.action("input", stdin="x" * 100000), "50", "100000")

    def test_a_closed_pipe_stops_the_workers(self) -> None:
        result = self.execute("sh", "-c", '"$0" | tail -n +600000 | head -n 1', self.programs / "goal",
                              CASE="endless", CCURRY_OPTIONS="-j 2")
        self.assertIn("standard output: cannot write", result.err)

    @contextmanager
    def looping(self) -> Iterator[tuple["subprocess.Popen[str]", list[int]]]:
        """A program whose two workers loop, and their numbers. They must be gone afterwards."""
        workers: list[int] = []

        def has_two_workers() -> bool:
            workers.clear()
            for stat in Path("/proc").glob("[0-9]*/stat"):
                with suppress(OSError):
                    if stat.read_text().rpartition(")")[2].split()[1] == str(leader.pid):
                        workers.append(int(stat.parent.name))
            return len(workers) == 2

        with subprocess.Popen([self.programs / "goal"], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
                              env={"CASE": "loops", "CCURRY_OPTIONS": "-j 2"},
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as leader:
            try:
                self.wait_until(has_two_workers)
                yield leader, workers
                self.wait_until(lambda: not any(map(is_running, workers)))
            finally:
                leader.kill()

    def test_a_killed_worker_is_an_error(self) -> None:
        with self.looping() as (leader, workers):
            os.kill(workers[1], signal.SIGKILL)
            self.assertIn("a worker of the search has died (Killed)", leader.communicate(timeout=PATIENCE)[1])
            self.assertEqual(leader.returncode, 1)

    def test_no_worker_outlives_a_signal(self) -> None:
        for number in [signal.SIGINT, signal.SIGTERM, signal.SIGKILL]:
            with self.subTest(number.name), self.looping() as (leader, _):
                leader.send_signal(number)
                self.assertEqual(leader.wait(PATIENCE), -number)

    def test_workers_at_the_prompt(self) -> None:
        result = self.ccurry("-q", stdin=":set -j 2\n[1, 2] ++ [length [1 .. 3000000 ? 3000001]]\n")
        self.assertCountEqual(result.out.split(), ["[1,2,3000000]", "[1,2,3000001]"], result.err)

    # Shards

    def test_shards_give_each_value_once_however_they_run(self) -> None:
        settings = ["--fair", "--dfs -j 2", "--bfs --max-heap=40M"]
        for case, last in [("tree", 6000), ("list", 10000), ("sets", 200)]:
            with self.subTest(case):
                shards = [self.goal(case, f"--shard={index + 1}/3 {more}") for index, more in enumerate(settings)]
                self.assert_numbers(last, *shards)
                self.assertTrue(all(last / 5 < len(shard.out.split()) < last / 2 for shard in shards))

    def test_a_shard_without_a_value_is_no_fault(self) -> None:
        self.assert_prints(self.goal("none", "--shard=2/2"))

    def test_shards_divide_an_endless_search(self) -> None:
        first, second = (set(self.goal("endless", f"--shard={index}/2 -n 9000").out.split()) for index in (1, 2))
        self.assertEqual((len(first), len(second), first & second), (9000, 9000, set()))

    def test_shards_of_slurm(self) -> None:
        self.assert_numbers(200, *(self.goal("sets", "--shard=auto", SLURM_PROCID=rank, SLURM_NTASKS="2")
                                   for rank in "01"))
        self.assert_numbers(200, *(self.goal("sets", "--shard=auto", SLURM_ARRAY_TASK_ID=job, SLURM_ARRAY_TASK_MIN="4",
                                             SLURM_ARRAY_TASK_COUNT="2") for job in "45"))
        self.assert_fails(self.goal("sets", "--shard=auto"), 64, "OMPI_COMM_WORLD_RANK", "--shard=I/N")

    @unittest.skipUnless(shutil.which("mpirun.openmpi"), "Open MPI is not installed")
    def test_shards_under_mpirun(self) -> None:
        only_loopback = "--mca oob_tcp_if_include lo --mca btl self --mca plm isolated --host localhost:3".split()
        as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
        result = self.execute("mpirun.openmpi", *only_loopback, *as_root, "--bind-to", "none", "-n", "3",
                              self.programs / "goal", CASE="sets", CCURRY_OPTIONS="--shard=auto")
        self.assert_numbers(200, result)

    @unittest.skipUnless(shutil.which("parset"), "GNU parallel is not installed")
    def test_shards_under_gnu_parallel(self) -> None:
        self.assert_numbers(200, self.execute("parallel", f"CCURRY_OPTIONS=--shard={{}}/3 {self.programs}/goal",
                                              ":::", "1", "2", "3", CASE="sets"))

    def test_shards_of_an_action(self) -> None:
        self.assert_numbers(6000, self.action("each", "--shard=1/2"), self.action("each", "--shard=2/2 -j 2"))
        self.assert_fails(self.action("twice", "--shard=1/2"), 1, "only one parallel search")
        self.assert_fails(self.ccurry("--shard=1/2", "-e", "print 1"), 64, "cannot divide an action")

    # Control.Search.Parallel

    def test_values_in_an_action(self) -> None:
        for options in ["", "-j 3"]:
            self.assert_prints(self.action("all", options), "once True")
            self.assert_prints(self.action("some", options), "3", "Just 7", "Nothing")
        self.assert_prints(self.action("terms"), f'[({2 ** 100},1.0e-300,\'x\',Just "text")]', "1")

    def test_faults_in_an_action(self) -> None:
        self.assert_fails(self.action("function"), 1, "cannot hold a function")
        self.assert_fails(self.action("uncaught"), 1, "error: inside", "Searches.curry:")
        self.assert_fails(self.action("waits"), 2, "suspended")
        self.assert_fails(self.action("negative"), 1, "negative")
        self.assertRegex(self.action("error").out, r"error: inside\n$")

    def test_the_best_value_is_found_by_pruning(self) -> None:
        """There are 10^25 candidates."""
        rest = ",".join(map(str, range(3, 26)))
        self.assert_prints(self.action("best"), f"Optimum [1,2,{rest}] 0")
        self.assert_prints(self.action("test"), f"Optimum [2,1,{rest}] 2")
        self.assert_prints(self.action("reports", ""), "5", "3", "1", "NoSolution")

    def test_the_best_value_prunes_an_endless_row(self) -> None:
        self.assert_prints(self.action("row", "-j 3"), "50000")
        self.assertEqual(min(int(self.action("row", f"--shard={index}/2").out) for index in (1, 2)), 50000)

    # Limits

    def test_a_time_limit_gives_the_best_so_far(self) -> None:
        self.assert_prints(self.action("in time", ""), "BestSoFar 3 3")
        result = self.action("no limit", "--time-limit=1")
        self.assert_prints(result, "BestSoFar 3 3")
        self.assertIn("cut short by `--time-limit=1`", result.err)

    def test_a_time_limit_stops_any_run(self) -> None:
        result = self.goal("loops", "-j 2 --time-limit=0.5")
        self.assertEqual((result.status, result.out, result.err),
                         (0, "1\n", "The run was cut short by `--time-limit=0.5`\n"))
        self.write("Stuck.curry", "import System.Process\nmain = if length [1 ..] > 0 then sleep 0 else sleep 1")
        self.assert_fails(self.ccurry("run", "-w", "-O2", "--time-limit=0.1", "Stuck.curry"), 2, "cut short")
        self.assert_fails(self.ccurry("run", "-w", "--time-limit=0.1", "-e", "sleep 999", "Stuck.curry"), 2, "cut")

    def test_a_greatest_depth(self) -> None:
        for options in [*ORDERS, "-j 2 --stress"]:
            result = self.goal("endless", f"--max-depth=50 {options}")
            self.assert_numbers(50, result)
            self.assertEqual(result.err, "The search was cut short by `--max-depth=50`\n")

    def test_a_cut_set_is_not_empty(self) -> None:
        self.assert_fails(self.goal("cut set", "--max-depth=10"), 2, "cut short")
        self.assertEqual(self.goal("cut set", "--max-depth=30"), Result(0, "2\n", ""))
        result = self.action("all", "--max-depth=3")
        self.assertEqual((result.status, result.out), (2, "once "), result.err)

    def test_wrong_options(self) -> None:
        for options in ["-j 0", "-j", "--shard=0/2", "--shard=3/2", "--shard=1", "--time-limit=-1", "--max-depth=x"]:
            self.assert_fails(self.goal("tree", options), 64, f"`{options.split()[0].split('=')[0]}` needs")
        self.assert_fails(self.goal("tree", "-j 2 --failures"), 64, "cannot be combined with `-j`")
