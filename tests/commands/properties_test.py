"""`ccurry test`: which properties it finds, how it enumerates arguments, and what it reports."""
from __future__ import annotations

import os
import re
import unittest

from harness import PATIENCE, CommandTest, Result


class PropertiesTest(CommandTest):
    def check(self, source: str, *options: str) -> Result:
        self.write("Laws.curry", "module Laws () where\nimport Test.Prop\n" + source)
        return self.ccurry("test", "-w", *options, "Laws.curry")

    def assert_ends(self, result: Result, passed: int, failed: int) -> None:
        self.assertEqual((result.status, result.out.splitlines()[-1:]),
                         (int(failed > 0), [f"{passed} passed, {failed} failed"]), result.out + result.err)

    def assert_verdicts(self, holding: list[str], failing: list[str]) -> None:
        rules = [f"{kind}{number} = {text}\n" for kind, texts in [("good", holding), ("bad", failing)]
                 for number, text in enumerate(texts)]
        result = self.check("".join(rules) + "letters = 'a' ? 'b' ? 'a'\nnone = head \"\"\n")
        self.assertEqual(re.findall(r"^(\w+) \(.*\): OK", result.out, re.MULTILINE),
                         [f"good{number}" for number in range(len(holding))], result.out + result.err)
        self.assert_ends(result, len(holding), len(failing))

    def test_comparing_values(self) -> None:
        self.assert_verdicts(
            ["'a' -=- 'a'", "letters <~> ('b' ? 'a')", "letters <~~> anyOf \"aab\"", "letters ~> 'b'",
             "'b' <~ letters"],
            ["('a' ? 'a') -=- 'a'", "none -=- none", "letters <~> 'a'", "letters <~~> ('a' ? 'b')", "'b' ~> letters",
             "letters <~ 'b'"])

    def test_counting_and_testing_values(self) -> None:
        self.assert_verdicts(
            ["letters # 2", "letters #< 3", "anyOf [1 ..] #> 5", "failing none", "successful letters",
             "deterministic 'a'", "'a' `is` isLower", "letters `isAlways` isLower", "letters `isEventually` (> 'a')",
             "uniquely True", "always (none == 'a')", "eventually (anyOf [1 ..] == 9)",
             "for letters (`is` isLower)", "solutionOf not -=- False", "valuesOf none -=- []"],
            ["letters # 3", "letters #< 2", "letters #> 2", "failing letters", "successful none",
             "deterministic letters", "letters `is` isLower", "letters `isAlways` (> 'a')",
             "letters `isEventually` isUpper", "uniquely (True ? True)", "always (True ? False)",
             "eventually (none == 'a')", "forAll \"aB\" (`is` isLower)", "'a' `is` (\\_ -> True ? False)"])

    def test_actions(self) -> None:
        self.assert_verdicts(
            ["return 'a' `returns` 'a'", "sameReturns (return 'a') (fmap succ (return '`'))",
             "toError [error \"x\"]", "toIOError (readFile \"missing\")"],
            ["return 'a' `returns` 'b'", "readFile \"missing\" `returns` \"\"", "toError 'a'", "toIOError (return ())"])

    def test_a_failure_shows_place_arguments_and_results(self) -> None:
        result = self.check("unsorted :: [Bool] -> Prop\nunsorted xs = reverse xs -=- xs\n")
        self.assertEqual(result.out, "unsorted (Laws.curry:4): Falsified by test 5.\n"
                                     "  Arguments:\n    [False,True]\n"
                                     "  Results:\n    left:  [True,False]\n    right: [False,True]\n"
                                     "\nFailed:\n  unsorted (Laws.curry:4)\n0 passed, 1 failed\n")

    def test_an_error_or_a_loop_stops_one_property_only(self) -> None:
        result = self.check("raising n = (if n == (2 :: Int) then error \"boom\" else n) -=- n\n"
                            "looping b = length (if b then repeat () else []) -=- 0\n"
                            "fine = always True\n", "--timeout=2")
        self.assert_ends(result, 1, 2)
        self.assertIn("boom\n  Arguments:\n    2\n", result.out)
        self.assertIn("Timed out after 2 s.\n  Arguments:\n    True\n", result.out)

    @unittest.skipUnless(os.path.exists("/proc/thread-self/children"), "needs the kernel's list of children")
    def test_a_timeout_ends_the_programs_that_a_property_started(self) -> None:
        # The sleeper holds the output open, so the test would wait for it.
        self.write("Laws.c", '#include "ccurry.h"\n#include <stdlib.h>\n'
                             f'CurryValue Laws_nap(void) {{ return curry_int(system("sleep {2 * PATIENCE}")); }}\n')
        self.assert_ends(self.check("nap :: IO Int\nnap external\nlaw = nap `returns` 0\n", "--timeout=1"), 0, 1)

    def test_an_error_in_a_condition_shows_all_arguments(self) -> None:
        result = self.check("law b = forAll [1, 0] (\\n -> 1 `div` n > 0 ==> always (b || True))\n")
        self.assert_ends(result, 0, 1)
        self.assertIn("by zero\n  Arguments:\n    False\n    0\n", result.out)

    def test_imported_types_and_class_constraints(self) -> None:
        self.write("Shapes.curry", "module Shapes (Shape (..), Hidden) where\n"
                                   "data Shape = Dot | Bool :+ Bool\nnewtype Hidden = Hidden Int\n")
        result = self.check("import Shapes (Shape, Hidden)\n"
                            "class Tiny a where tiny :: a\ninstance Tiny Bool where tiny = True\n"
                            "data Nest a = End | Nest a (Nest [a])\n"
                            "imported :: Shape -> Prop\nimported _ = always True\n"
                            "abstract :: Hidden -> Prop\nabstract _ = always True\n"
                            "nested :: Nest Bool -> Prop\nnested _ = always True\n"
                            "constrained x = always (x <= tiny)\n"
                            "mapped xs = fmap id xs -=- xs\n")
        self.assert_ends(result, 3, 0)
        for text in ["all 5 tests", "define `genHidden`", "all 2 tests", "\n2 skipped\n"]:
            self.assertIn(text, result.out)

    def test_arguments_come_from_types_and_generators(self) -> None:
        result = self.check("import Control.Search.SearchTree\n"
                            "data Tree a = Leaf | Node (Tree a) a (Tree a)\n"
                            "newtype Even = Even Int deriving Show\n"
                            "data Tag _ = Tag deriving Show\n"
                            "genEven = Or (Value (Even 0)) (Value (Even 8))\n"
                            "finite :: (Bool, Maybe a) -> Tag b -> Prop\nfinite _ _ = always True\n"
                            "generated (Even n) = always (even n)\n"
                            "fractional x = x / 1 -=- x\n"
                            "flat t = always (case t of { Node (Node _ _ _) _ _ -> False; _ -> True })\n", "-m", "30")
        self.assert_ends(result, 3, 1)
        for text in ["all 8 tests", "all 2 tests", "passed 30 tests", "(Node (Node Leaf LT Leaf) LT Leaf)"]:
            self.assertIn(text, result.out)

    def test_what_is_not_tested_does_not_pass(self) -> None:
        result = self.check("same = not <=> not\n"
                            "helper f = f True -=- True\n"
                            "never b = b && not b ==> always True\n"
                            "rare n = n == (0 :: Int) ==> always True\n", "-f", "50")
        self.assert_ends(result, 0, 1)
        self.assertIn("\n3 skipped\n", result.out)
        self.assertIn("Gave up after 1 test", result.out)

    def test_labels_are_counted(self) -> None:
        result = self.check("law b c = classify b \"yes\" (trivial (b && c) (always True))\n")
        self.assertIn("passed all 4 tests.\n  1 yes\n  1 yes, trivial\n", result.out)

    def test_specifications_and_postconditions(self) -> None:
        result = self.check("half :: Int -> Int\nhalf n = n `div` 2\n"
                            "half'pre n = even (n :: Int)\nhalf'post n r = r + r == (n :: Int)\n"
                            "half'spec :: Int -> Int\nhalf'spec n = abs n `quot` 2\n")
        self.assert_ends(result, 1, 1)
        self.assertRegex(result.out, r"half'spec .*Falsified.*\n  Arguments:\n    -2\n")

    def test_a_wrong_module_fails(self) -> None:
        result = self.check("law = missing -=- 'a'\n")
        self.assert_ends(result, 0, 1)
        self.assertIn("Laws.curry:3:7: error", result.err)
