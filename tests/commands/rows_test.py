"""Long rows of alternatives, which workers and shards divide by counting the choices along them."""
from pathlib import Path

from harness import CommandTest

CASES = ["list", "rules", "pattern", "equation", "set", "inner", "waiting", "nested", "wide", "uneven", "two"]
ROWS = """
import Control.Search.SetFunctions
import System.Environment
import System.IO.Unsafe

work :: Int -> Int -> Int
work steps n = if steps == 0 then n else n `seq` work (steps - 1) n

-- What a probe can tell of these depends on which alternatives have run.
lazyNumbers :: Int -> [Int]
lazyNumbers size = map (\\n -> work (n `mod` 50) n) [1 .. size]

evenOf :: [Int] -> Int
evenOf (x : _) | even x = x
evenOf (_ : xs) = evenOf xs

valueAt :: Int -> [(Int, Int)] -> Int
valueAt key (_ ++ (found, value) : _) | found == key = value

member :: [a] -> a
member (x : _)  = x
member (_ : xs) = member xs

-- Its code goes on probing after each choice. One key is too slow for a probe, unless a value before it has run.
solved :: Int -> Int
solved size | member (zip keys values) =:= (1, value) = value
 where keys = [work (if n == size - size `div` 4 then 300 * size else size `div` 5) n `mod` 3 | n <- [1 .. size]]
       values = [foldr seq n (take 4 later) | (n, later) <- zip [1 ..] (iterate tail keys)]
       value free

data Way = North | East | South | West

wide :: Int -> Int
wide n = fcase _ of North -> 3 * n
                    East  -> 3 * n + 1
                    South -> 3 * n + 2
                    West  -> n > 0 &> wide (n - 1)

goal :: Int
goal = case unsafePerformIO (getEnv "CASE") of
  "list"     -> work 300 (anyOf [1 .. size])
  "rules"    -> case evenOf numbers of x -> work 300 x + head (drop (x `mod` 9) numbers)
  "pattern"  -> work 300 (valueAt 1 [(work 9 n `mod` 3, n) | n <- numbers])
  "equation" -> work 300 (solved size)
  "set"      -> work 300 (chooseValue (set1 evenOf numbers))
  "inner"    -> case anyOf [1 .. size] of x -> maxValue (set1 (\\n -> n ? work 300 (2 * n)) x)
  "waiting"  -> let x, y free in (y =:= work 300 (x + 1) & x =:= evenOf numbers) &> y
  "nested"   -> work 300 (1000 * anyOf [1 .. size `div` 100] + evenOf (lazyNumbers 200))
  "wide"     -> work 300 (wide size)
  "uneven"   -> case anyOf [1 .. size] of x -> work (if x `mod` (size `div` 3) == 0 then 100 * size else 20) x
  "two"      -> work 300 (anyOf [1 .. size] ? negate (evenOf numbers) ? 0)
  "looping"  -> case anyOf [1 ..] of x -> if x > 150 && x < 160 then length [x ..] else work 300 x
 where
  size = read (unsafePerformIO (getEnv "SIZE"))
  numbers = lazyNumbers size
"""


class Rows(CommandTest):
    programs: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.programs = cls.build_goals("Rows", ROWS, "goal", level="-O2")

    def values(self, case: str, size: int, options: str) -> list[int]:
        result = self.execute(self.programs / "goal", CASE=case, SIZE=str(size), CCURRY_OPTIONS=options)
        self.assertEqual((result.status, result.err), (0, ""))
        return sorted(map(int, result.out.split()))

    def test_workers_give_each_value_once(self) -> None:
        runs = [(200, "-j 2 --stress"), (200, "-j 4 --stress --dfs"), (20000, "-j 3"), (20000, "-j 4 --bfs")]
        for case in CASES:
            for size, options in runs:
                with self.subTest(f"{case} {options}"):
                    self.assertTrue(self.values(case, size, options) == self.values(case, size, "--dfs"))

    def test_shards_give_each_value_once(self) -> None:
        for case in CASES:
            with self.subTest(case):
                shards = [self.values(case, 10000, f"--shard={index + 1}/3 {more}")
                          for index, more in enumerate(["--fair", "--dfs -j 2", "--bfs"])]
                self.assertTrue(sorted(sum(shards, [])) == self.values(case, 10000, "--dfs"))

    def test_endless_alternatives_do_not_stop_a_row(self) -> None:
        values = self.values("looping", 0, "-j 2 -n 5000")
        self.assertEqual(len(set(values)), 5000)
