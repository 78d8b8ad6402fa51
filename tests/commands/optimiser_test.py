"""The optimiser's passes really happen. The programs of tests/cases only show that they keep the values."""
from __future__ import annotations

import re
import unittest

from harness import CommandTest

CONS = r"(=|return) :\("
PAIR = r"(=|return) \(,\)\("
THUNK = r"= lazy "
UNKNOWN_CALL = r"\bapply\b"

SUM_OF_SQUARES = """\
total :: Num a => a -> [a] -> a
total s []       = s
total s (x : xs) = total (s + x) xs

upTo :: Int -> Int -> [Int]
upTo i n = if i > n then [] else i : upTo (i + 1) n

main :: Int
main = total 0 (map (\\x -> x * x) (upTo 1 1000))
"""

COMPREHENSION = """\
divisors :: Int -> Int
divisors n = length [d | d <- [1 .. n], n `mod` d == 0]

main :: Int
main = divisors 20
"""

POWER = """\
power :: Num a => a -> Int -> a
power x n = if n == 0 then 1 else x * power x (n - 1)

main :: (Int, Float)
main = (power 2 10, power 0.5 2)
"""

REPEATED = """\
times :: Int -> (a -> a) -> a -> a
times n f x = if n == 0 then x else times (n - 1) f (f x)

main :: Int
main = times 10 (* 2) 1
"""

COUNTER = """\
newtype Counter a = Counter (Int -> (a, Int))

run :: Counter a -> Int -> (a, Int)
run (Counter step) = step

andThen :: Counter a -> (a -> Counter b) -> Counter b
andThen first next = Counter (\\count -> case run first count of (x, later) -> run (next x) later)

calls :: Int -> Counter ()
calls n | n < 2     = Counter (\\count -> ((), count + 1))
        | otherwise = calls (n - 1) `andThen` \\_ -> calls (n - 2)

main :: Int
main = snd (run (calls 10) 0)
"""

FIBONACCI = """\
neighbours :: Int -> (Int, Int)
neighbours n = if n == 0 then (0, 1) else case neighbours (n - 1) of (a, b) -> (b, a + b)

main :: Int
main = fst (neighbours 10)
"""

ACCUMULATOR = """\
sumTo :: Int -> Int -> Int
sumTo s n = if n == 0 then s else sumTo (s + n) (n - 1)

main :: Int
main = sumTo 0 100
"""

GUARDS = """\
same :: Eq a => a -> a -> Int
same x y | x == y = 1

one :: Int -> Int
one n | n == 1 = n

main :: Int
main = foldr (+) 0 [one (same (Just n) (Just n)) + n | n <- [1 .. 10]]
"""

NESTED_COMPREHENSION = """\
main :: Int
main = foldl (+) 0 [a * b | a <- [1 .. 10], b <- [a .. 10]]
"""

VECTORS = """\
data Vec = Vec { vx :: Float, vy :: Float, vz :: Float }

minus :: Vec -> Vec -> Vec
minus a b = Vec (vx a - vx b) (vy a - vy b) (vz a - vz b)

spread :: Vec -> [Vec] -> Float
spread _ []       = 0
spread c (p : ps) = vx d * vy d * vz d + vx e * vy e * vz e + spread c ps
 where d = minus p c
       e = minus p d

main :: Float
main = spread (Vec 1 1 1) [Vec 2 3 4, Vec 3 4 5]
"""

ORBIT = """\
data Body = Body Float Float

orbit :: Int -> Body -> Float
orbit n (Body x v) = if n == 0 then x + v else orbit (n - 1) (Body (x + v) (v - x))

main :: Float
main = orbit 4 (Body 1 0)
"""

SQUARES = """\
import Control.Search.AllValues

total :: Int -> [Int] -> Int
total s []       = s
total s (x : xs) = total (s + x) xs

-- It skips numbers, so one element may cost any number of steps.
evens :: Int -> Int -> [Int]
evens i n | i > n          = []
          | i `mod` 2 == 0 = i : evens (i + 1) n
          | otherwise      = evens (i + 1) n

sumOfEvens :: Int -> Int
sumOfEvens n = total 0 (evens 1 n)

"""

SEARCHES = """\
import Control.Search.AllValues
import Control.Search.SetFunctions
import Debug.Trace

pairBelow :: Int -> (Int, Int)
pairBelow n | x < y = (x, y)
 where x = anyOf [1 .. n]
       y = anyOf [1 .. n]

subset :: [a] -> [a]
subset []       = []
subset (x : xs) = x : subset xs ? subset xs

keyed :: Int -> [(Int, Int)] -> Int
keyed key (_ ++ (key, value) : _) = value

size :: Values a -> Int
size values = foldValues (+) 0 (mapValues (const 1) values)

"""


class OptimiserTest(CommandTest):
    def code(self, level: str) -> str:
        """The ICurry of the program's functions, without the goal, which only prints the result."""
        result = self.ccurry("build", level, "--emit=icurry", "Main.curry")
        self.assertEqual(result.status, 0, result.err)
        return "\n\n".join(part for part in result.out.split("\n\n") if not re.match(r"data |(private )?<goal>", part))

    def assert_removes(self, program: str, value: str, *patterns: str) -> None:
        """Each pattern must be found at -O0, so that none passes by matching nothing."""
        self.write("Main.curry", program)
        plain, optimised = self.code("-O0"), self.code("-O2")
        self.assertIn("return", optimised)
        for pattern in patterns:
            self.assertRegex(plain, pattern)
            self.assertNotRegex(optimised, pattern)
        self.assert_prints(self.ccurry("run", "-O2", "Main.curry"), value)

    def assert_optimises(self, program: str, values: str, found: str | None, missing: str | None = None) -> None:
        self.write("Main.curry", program)
        optimised = self.code("-O2")
        if found:
            self.assertRegex(optimised, found)
        if missing:
            self.assertNotRegex(optimised, missing)
        self.assert_prints(self.ccurry("run", "-O2", "Main.curry"), *values.split())

    def test_fusion_makes_a_pipeline_one_loop(self) -> None:
        self.assert_removes(SUM_OF_SQUARES, "333833500", CONS, THUNK)

    def test_fusion_builds_no_list_for_a_comprehension(self) -> None:
        self.assert_removes(COMPREHENSION, "6", CONS)

    def test_fusion_follows_a_comprehension_through_its_generators(self) -> None:
        self.assert_optimises(NESTED_COMPREHENSION, "1705", "foldl fused", "foldl for")

    def test_a_record_that_a_function_only_builds_needs_no_thunks(self) -> None:
        self.assert_removes(VECTORS, "32.0", THUNK)

    def test_specialisation_removes_dictionaries(self) -> None:
        self.assert_removes(POWER, "(1024,0.25)", "dictNum", UNKNOWN_CALL)

    def test_specialisation_calls_a_function_argument_directly(self) -> None:
        self.assert_removes(REPEATED, "1024", "partial", UNKNOWN_CALL)

    def test_specialisation_gives_monadic_code_its_state(self) -> None:
        self.assert_removes(COUNTER, "89", "partial", UNKNOWN_CALL)

    def test_a_pair_that_is_taken_apart_at_once_is_not_built(self) -> None:
        self.assert_removes(FIBONACCI, "55", PAIR)

    def test_a_record_that_is_passed_to_be_taken_apart_is_not_built(self) -> None:
        self.assert_removes(ORBIT, "-4.0", r"Body\(")

    def test_a_demanded_argument_needs_no_thunk(self) -> None:
        self.assert_removes(ACCUMULATOR, "5050", THUNK)

    def test_an_evaluated_parameter_needs_no_point_to_resume_at(self) -> None:
        self.assert_removes(ACCUMULATOR, "5050", "-- point")

    def test_equations_cost_a_program_without_variables_nothing(self) -> None:
        self.assert_removes(GUARDS, "65", "solveEqual|equate|Unify", "AreEvaluated", CONS)

    def test_a_calm_call_is_fused_beside_a_choice(self) -> None:
        self.assert_removes(SQUARES + "main :: Int\nmain = sumOfEvens 0 `div` 1 + sumOfEvens 10 ? failed\n", "30", CONS)

    def test_a_chosen_number_is_calm_once_it_is_evaluated(self) -> None:
        main = "main :: Int\nmain = let n = 4 ? 10 in if n > 5 then sumOfEvens n else failed\n"
        self.assert_removes(SQUARES + main, "30", CONS)

    def test_a_costly_list_that_may_meet_a_choice_is_built(self) -> None:
        self.assert_optimises(SQUARES + "main :: Int\nmain = sumOfEvens (4 ? 10)\n", "6 30", CONS)

    def test_a_function_has_a_copy_for_its_calm_calls(self) -> None:
        main = "main :: Int\nmain = sumOfEvens 10 + total 0 (evens 1 (4 ? 10))\n"
        self.assert_optimises(SQUARES + main, "36 60", "total fused")

    def test_the_values_of_a_capsule_are_calm(self) -> None:
        """The choice lies in a lazy argument, so no list search builds the values."""
        main = ("at :: Int -> Int -> Int\nat n x | n < 0 = n | n == 0 = x | otherwise = at (n - 1) x\n\n"
                "main :: IO ()\nmain = getAllValues (at 2 (4 ? 10)) >>= print . total 0 . map sumOfEvens\n")
        self.assert_optimises(SQUARES + main, "36", None, CONS)

    def test_the_values_of_a_list_search_are_calm(self) -> None:
        main = "main :: IO ()\nmain = getAllValues (4 ? 10) >>= print . total 0 . map sumOfEvens\n"
        self.assert_optimises(SQUARES + main, "36", "total fused", "Main.evens")

    def test_the_values_of_a_set_are_calm(self) -> None:
        main = "main :: Int\nmain = sumOfEvens (selectValue (set1 (\\n -> n ? 10) 4))\n"
        self.assert_optimises("import Control.Search.SetFunctions\n" + SQUARES + main, "6", "total fused", "Main.evens")

    def test_a_ground_normal_form_is_calm(self) -> None:
        main = "main :: Int\nmain = (total 0 . map sumOfEvens) $## [4 ? 10]\n"
        self.assert_optimises(SQUARES + main, "6 30", None, "Main.evens")

    def test_a_cheap_producer_is_fused_whatever_its_arguments_do(self) -> None:
        self.assert_optimises(SUM_OF_SQUARES.replace("1 1000", "1 (2 ? 3)"), "5 14", None, CONS)

    def test_an_accumulator_needs_no_thunk_beside_a_choice(self) -> None:
        main = "main :: Int\nmain = let xs = [1, 2, 3] in total (total 0 xs) xs ? 0\n"
        self.assert_optimises(SQUARES + main, "12 0", "Main.total", THUNK)

    def choices_of(self, goal: str, value: str, level: str) -> int:
        self.write("Main.curry", f"{SEARCHES}main :: IO ()\nmain = {goal}\n")
        result = self.ccurry("run", level, "--stats", "Main.curry")
        self.assertEqual(result.out, value + "\n", result.err)
        figure = re.search(r"choices: *(\d+)", result.err)
        assert figure
        return int(figure.group(1))

    def test_a_search_of_known_code_makes_no_choice(self) -> None:
        goals = {"print (size (set1 pairBelow 10))": "45",
                 "print (size (set1 subset [1 .. 5]))": "32",
                 "print (maxValue (set2 keyed 1 [(1, 2), (2, 5), (1, 3)]))": "3",
                 "getAllValues (pairBelow 10) >>= print . length": "45",
                 "getOneValue (pairBelow 10) >>= print": "Just (1,2)"}
        for goal, value in goals.items():
            with self.subTest(goal):
                self.assertGreater(self.choices_of(goal, value, "-O0"), 0)
                self.assertEqual(self.choices_of(goal, value, "-O2"), 0)

    def test_a_set_repeats_no_effect(self) -> None:
        self.write("Main.curry", SEARCHES + 'main :: Int\nmain = size (set1 (\\x -> trace "once" 1 ? x) (2 ? 3))\n')
        result = self.ccurry("run", "-O2", "Main.curry")
        self.assertEqual((result.out, result.err.count("once")), ("2\n2\n", 1))

    def test_the_fair_search_preempts_a_calm_loop(self) -> None:
        self.write("Main.curry", "spin :: Int -> Int\nspin n = if n < 0 then n else spin (n + 1)\n\n"
                                 "main :: Int\nmain = spin 0 ? 1\n")
        self.assert_prints(self.ccurry("run", "-O2", "--first", "Main.curry"), "1")


if __name__ == "__main__":
    unittest.main()
