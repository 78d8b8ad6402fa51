"""Values stay whole when the collector moves them, and what is dead goes away."""
from __future__ import annotations

import re

from harness import CommandTest, Result

KEEPER = """\
import System.IO.Unsafe

keep :: a -> IO ()
keep external
kept :: IO a
kept external
keepParts :: [(String, Int, Float)] -> IO ()
keepParts external
keptParts :: IO [(String, Int, Float)]
keptParts external
identity :: a -> Int
identity external
waste :: Int -> Int
waste external

churn :: IO ()
churn = print (length (show (reverse [1 .. 200000 :: Int])))

-- What was kept unevaluated is still shared with the program.
lazy, function, parts, variable :: IO ()
lazy = do
  let squares = map (^ 2) [1 :: Int ..]
  keep squares >> churn >> print (take 3 squares) >> churn
  kept >>= \\xs -> print (take 5 xs :: [Int])
function = let n = length (show (2 ^ 100 :: Int)) in n `seq` (keep $! (+ n)) >> churn >> kept >>= \\f -> print (f 1 + n)
parts = keepParts [(show n, 7 ^ (30 * n), 1.0e-300) | n <- [0, 1]] >> churn >> keptParts >>= print
variable = let { x, y free; before = identity (x :: Bool) }
           in before `seq` churn >> print (before == identity x, before == identity (y :: Bool))

choice :: (Int, Int)
choice = let coin = 0 ? 1 in (unsafePerformIO (keep coin >> churn >> kept), coin)
"""
KEEPER_CODE = """\
#include "ccurry.h"

static CurryValue whole;
static CurryValue *parts;

CurryValue Keeper_keep(CurryValue value) {
    whole = value;
    return curry_unit();
}

CurryValue Keeper_kept(void) { return whole; }

// It keeps fields of its argument, and values that it has made itself.
CurryValue Keeper_keepParts(CurryValue list) {
    parts = curry_allocate(3 * sizeof *parts);
    parts[0] = curry_field(list, 0);
    parts[1] = curry_field(curry_field(list, 1), 0);
    CurryValue made[] = {curry_string("made in C"), curry_int(1L << 62), curry_float(1e300)};
    parts[2] = curry_tuple(3, made);
    return curry_unit();
}

CurryValue Keeper_keptParts(void) {
    return curry_cons(parts[0], curry_cons(parts[1], curry_cons(parts[2], curry_nil())));
}

CurryValue Keeper_identity(CurryValue variable) { return curry_int((long)curry_variable_identity(variable)); }

CurryValue Keeper_waste(CurryValue rounds) {
    long length = 0;
    for (long i = curry_to_long(rounds); i > 0; i--) {
        CurryValue text = curry_string("a few dozen bytes that nobody keeps");
        for (; !curry_is_nil(text); text = curry_field(text, 1)) length++;
    }
    return curry_int(length);
}
"""
CHURNED = "1288896"

STREAMS = """\
import Data.IORef
import Data.List

selected, looped, infinite :: Int
selected = let (low, high) = break (> 5000000) [1 ..] in length low + head high
looped = foldl (\\total n -> total + length (show n)) 0 [1 .. 3000000 :: Int]
infinite = length (show (iterateStrictly 9000000 1.0))
 where iterateStrictly :: Int -> Float -> Float
       iterateStrictly n x = if n == 0 then x else iterateStrictly (n - 1) $! x * 2

cell :: IO ()
cell = do
  reference <- newIORef []
  mapM_ (\\n -> modifyIORef reference (n :)) [1 .. 100000 :: Int]
  readIORef reference >>= print . sum

line :: IO ()
line = getLine >>= \\text -> print (length text, last text)
"""


def figure(result: Result, name: str) -> int:
    return int(re.findall(rf"{name}: +(\d+)", result.err)[0])


class UsersCode(CommandTest):
    def assert_gives(self, goal: str, *lines: str) -> None:
        self.write("Keeper.curry", KEEPER)
        self.write("Keeper.c", KEEPER_CODE)
        for level in ["-O0", "-O2"]:
            with self.subTest(level):
                self.assert_prints(self.ccurry("build", "-w", level, "Keeper", "-e", goal, "-o", "keeper"))
                result = self.execute("./keeper", CCURRY_OPTIONS="--stats")
                self.assertEqual(result.out.splitlines(), list(lines))
                self.assertGreater(figure(result, "collections"), 3)
                self.assertGreater(figure(result, "of old heap"), 1)

    def test_an_unevaluated_value(self) -> None:
        self.assert_gives("lazy", CHURNED, "[1,4,9]", CHURNED, "[1,4,9,16,25]")

    def test_a_function(self) -> None:
        self.assert_gives("function", CHURNED, "63")

    def test_fields_and_new_values(self) -> None:
        self.assert_gives("parts", CHURNED,
                          f'[("0",1,1.0e-300),("1",{7 ** 30},1.0e-300),("made in C",{2 ** 62},1.0e300)]')

    def test_the_identity_of_a_variable(self) -> None:
        self.assert_gives("variable", CHURNED, "(True,False)")

    def test_a_kept_choice_is_still_shared(self) -> None:
        self.assert_gives("choice", CHURNED, "(0,0)", "(1,1)")

    def test_garbage_within_one_call(self) -> None:
        self.write("Keeper.curry", KEEPER)
        self.write("Keeper.c", KEEPER_CODE)
        self.assert_prints(self.ccurry("run", "-w", "--max-heap=16M", "Keeper", "-e", "waste 100000"), "3500000")


class Collector(CommandTest):
    def assert_gives(self, goal: str, line: str, levels: tuple[str, ...] = ("-O0", "-O2"), heap: str = "16M") -> None:
        self.write("Streams.curry", STREAMS)
        for level in levels:
            with self.subTest(level):
                self.assert_prints(self.ccurry("run", "-w", level, f"--max-heap={heap}", "Streams", "-e", goal), line)

    def test_an_old_selector_does_not_keep_the_other_field(self) -> None:
        self.assert_gives("selected", "10000001")

    def test_a_loop_that_allocates_lets_the_collector_run(self) -> None:
        self.assert_gives("looped", "19888896", ("-O2",))
        self.assert_gives("infinite", "8")

    def test_a_reference_keeps_young_contents(self) -> None:
        self.assert_gives("cell", "5000050000", heap="64M")

    def test_one_primitive_allocates_more_than_the_nursery_holds(self) -> None:
        self.write("Streams.curry", STREAMS)
        self.write("input", "a" * 500000 + "z\n")
        self.assert_prints(self.ccurry("build", "-w", "Streams", "-e", "line", "-o", "line"))
        self.assert_prints(self.execute("sh", "-c", "./line <input", CCURRY_OPTIONS="--max-heap=48M"), "(500001,'z')")
