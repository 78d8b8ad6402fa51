"""Branches and processes that compute the same encapsulated search agree on the order of its values."""
from pathlib import Path

from harness import CommandTest, Result

WARNING = "warning: an encapsulated search seems endless"
ORDERS = """
import Control.Search.AllValues
import qualified Control.Search.Parallel as Parallel
import Control.Search.SetFunctions
import Control.Search.Unsafe
import System.Environment
import System.IO.Unsafe

work :: Int -> a -> a
work n x = if n == 0 then x else work (n - 1) x

-- The search takes several time slices.
leaf :: Int -> Int
leaf depth | depth == 0 = work 500000 0
           | otherwise  = leaf (depth - 1) ? 2 ^ (depth - 1) + leaf (depth - 1)

-- Each branch comes to the list at another time.
pickAny :: [Int] -> Int
pickAny values = pick $! anyOf [0 .. 15]
 where pick place = work (500000 * (1 + place `mod` 7)) values !! place

loop :: Int
loop = loop

leftRecursive :: Int
leftRecursive = leftRecursive + 1 ? 0

from :: Int -> Int
from n = n ? (from $! n + 2)

goal :: Int
goal = case unsafePerformIO (getEnv "CASE") of
  "list"         -> pickAny (allValues (leaf 4))
  "after choice" -> pickAny (case True ? False of True -> allValues (leaf 4))
  "set"          -> pickAny (foldValues (++) [] (mapValues (: []) (set1 leaf 4)))
  "loop"         -> (0 ? failed) + head (allValues (loop ? 1))
  "descent"      -> anyOf [1 .. 16] * 0 + head (allValues leftRecursive)
  "row"          -> (0 ? failed) + head (filter odd (allValues (from 0 ? 1)))
  "alone"        -> head (allValues (loop ? 1))
  "endless set"  -> anyOf [1 .. 16] * 0 + selectValue (set1 (+ leftRecursive) 0) * 0

action :: IO ()
action = do
  values <- getAllValues (leaf 4)
  name <- getEnv "CASE"
  case name of
    "inner"   -> getAllValues (pickAny values) >>= mapM_ print
    "workers" -> Parallel.getAllValues (pickAny values) >>= mapM_ print
    "leader"  -> Parallel.getAllValues values >>= \\copies -> print (copies == [work 1234567 values])
"""


class Orders(CommandTest):
    programs: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.programs = cls.build_goals("Orders", ORDERS, "goal", "action")

    def run_case(self, program: str, case: str, options: str = "") -> Result:
        return self.execute(self.programs / program, CASE=case, CCURRY_OPTIONS=options)

    def assert_each_place_once(self, *results: Result) -> None:
        self.assertEqual({(result.status, result.err) for result in results}, {(0, "")})
        self.assertCountEqual([int(line) for result in results for line in result.out.split()], range(16))

    def test_branches_agree(self) -> None:
        self.assert_each_place_once(self.run_case("goal", "list"))
        self.assert_each_place_once(self.run_case("goal", "after choice"))
        self.assert_each_place_once(self.run_case("action", "inner"))

    def test_workers_agree(self) -> None:
        self.assert_each_place_once(self.run_case("goal", "list", "-j 3"))
        self.assert_each_place_once(self.run_case("goal", "set", "-j 3"))
        self.assert_each_place_once(self.run_case("action", "workers", "-j 3"))

    def test_an_action_agrees_with_its_workers(self) -> None:
        self.assert_prints(self.run_case("action", "leader"), "True")

    def test_shards_agree(self) -> None:
        for case in ["list", "set"]:
            self.assert_each_place_once(*(self.run_case("goal", case, f"--shard={index}/2") for index in (1, 2)))

    def test_an_endless_search_gives_up_its_order_with_one_warning(self) -> None:
        for case, options, count in [("loop", "", 1), ("row", "", 1), ("descent", "", 16), ("descent", "-j 3", 16)]:
            with self.subTest(f"{case} {options}"):
                result = self.run_case("goal", case, f"-n {count} {options}")
                self.assertEqual((result.status, len(result.out.split()), result.err.count(WARNING)), (0, count, 1))

    def test_no_warning_where_the_order_cannot_matter(self) -> None:
        self.assertEqual(self.run_case("goal", "alone"), Result(0, "1\n", ""))
        self.assertEqual(self.run_case("goal", "endless set", "-j 3"), Result(0, "0\n" * 16, ""))
