--- The part of `ccurry test` that runs inside the tested program. Tests do not import it.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
module Test.Prop.Runner
  ( Space, ints, floats, chars, only, with, larger, alternatives, fromTree, toTree
  , Cases, property, argument, showRaw, meetsSpecification, meetsPostcondition, assuming
  , Check, checkProp, checkPropIO, runChosen
  ) where

import Control.Search.SearchTree (SearchTree (..))
import Data.List (group, intercalate, sort, sortBy)
import System.Environment (getEnv, unsetEnv)
import System.IO.Unsafe (showAnyTerm)
import Test.Prop
import Test.Prop.Types

----------------------------------------------------------------------------------------------------
-- Arguments

--- The values of a type: first those of size 0, then those of size 1, and so on.
type Space a = [[a]]

ints :: Space Int
ints = [0] : [[n, negate n] | n <- [1 ..]]

--- Whole numbers, halves, quarters and so on.
floats :: Space Float
floats = [0] : [ [sign * fromInt (size - k) / 2 ^ k | k <- exponents size, sign <- [1, -1]]
               | size <- [1 ..] ]
 where exponents :: Int -> [Int]
       exponents size = 0 : [k | k <- [1 .. size - 1], odd (size - k)]

--- One character of each common sort comes first.
chars :: Space Char
chars = map (: []) (common ++ filter (`notElem` common) ([' ' .. '~'] ++ rare))
 where common = "ab A0\n.\228"
       rare = ['\NUL' .. '\US'] ++ ['\DEL' .. '\xD7FF'] ++ ['\xE000' ..]

only :: a -> Space a
only x = [[x]]

--- Applies each function to each argument. Their sizes add up.
with :: Space (a -> b) -> Space a -> Space b
with []            _         = []
with (fs : bigger) arguments = merge (map (fs <*>) arguments) (larger (bigger `with` arguments))

--- Adds one to each size.
larger :: Space a -> Space a
larger space = [] : space

alternatives :: [Space a] -> Space a
alternatives spaces = foldr merge [] spaces

merge :: Space a -> Space a -> Space a
merge []             right          = right
merge left@(_ : _)   []             = left
merge (xs : biggerX) (ys : biggerY) = (xs ++ ys) : merge biggerX biggerY

--- The size of a value is its depth.
fromTree :: SearchTree a -> Space a
fromTree (Value x)       = only x
fromTree (Fail _)        = []
fromTree (Or left right) = larger (merge (fromTree left) (fromTree right))

toTree :: Space a -> SearchTree a
toTree space = foldr (Or . Value) (Fail 0) (concat space)

--- A property on the arguments that it has got so far, with these arguments in reverse.
type Cases a = Space ([String], a)

property :: a -> Cases a
property f = only ([], f)

argument :: (a -> String) -> Space a -> Cases (a -> b) -> Cases b
argument display space cases = map (map give) cases `with` space
 where give (shown, f) x = (display x : shown, f x)

--- For a type without a `Show` instance.
showRaw :: a -> String
showRaw x = showAnyTerm x

meetsSpecification :: (Eq a, Show a) => a -> a -> Prop
meetsSpecification result specified = result <~> specified

meetsPostcondition :: Show a => a -> (a -> Bool) -> Prop
meetsPostcondition result postcondition = result `isAlways` postcondition

assuming :: Bool -> Prop -> Prop
assuming precondition conclusion = precondition ==> conclusion

----------------------------------------------------------------------------------------------------
-- Running

--- The name of a report file, the number of tests to pass and the number that may be discarded.
data Settings = Settings { reportFile :: FilePath, enough :: Int, tooManyDiscarded :: Int }

data Check = Check (Settings -> IO ())

--- Runs the check that the variable CCURRY_TEST selects, as `INDEX TESTS DISCARDED FILE`.
runChosen :: [Check] -> IO ()
runChosen checks = do
  [index, tests, discards, file] <- fmap words (getEnv "CCURRY_TEST")
  unsetEnv "CCURRY_TEST"
  case checks !! read index of Check run -> run (Settings file (read tests) (read discards))

-- Replaces the report. Its first line is `passed`, `failed`, `skipped` or `running`. A report that
-- says `running` tells the arguments, in case the program does not get any further.
report :: Settings -> String -> [String] -> IO ()
report settings state details = writeFile (reportFile settings) $## unlines (state : details)

section :: String -> [String] -> [String]
section heading items = if null items then [] else heading : map ("  " ++) (concatMap lines items)

describeError :: IOError -> String
describeError problem = case problem of
  IOError message     -> "Raised an error: " ++ message
  UserError message   -> "Raised an error: " ++ message
  FailError message   -> message
  NondetError message -> "The property itself has several values: " ++ message

checkPropIO :: PropIO -> Check
checkPropIO action = Check (\settings -> run settings `catch` \problem ->
                                         report settings "failed" [describeError problem])
 where run settings = case action of
         PropIO test -> test True "" >>= \complaint -> case complaint of
           Nothing   -> report settings "passed" ["OK."]
           Just text -> report settings "failed" ("Falsified." : section "Results:" [text])

data Tally = Tally { passed :: Int, discarded :: Int, labels :: [String] }

-- Arguments, with the tests on them that are still to come.
type Row = ([String], [Test])

data Step = Stop | RowEnded | Continue Tally [Test]

checkProp :: Cases Prop -> Check
checkProp cases = Check (\settings -> sweep settings (Tally 0 0 []) [] [] rows)
 where rows = [(reverse shown, case given of Prop tests -> tests) | (shown, given) <- concat cases]

-- A row may be endless, so each round runs one test of every started row and starts one more.
sweep :: Settings -> Tally -> [Row] -> [Row] -> [Row] -> IO ()
sweep settings tally current served waiting
  | passed tally >= enough settings              = finish "OK, passed "
  | discarded tally >= tooManyDiscarded settings = giveUp
  | otherwise = case current of
      row@(shown, _) : rest -> step settings tally row >>= \outcome -> case outcome of
        Stop                -> return ()
        RowEnded            -> sweep settings tally rest served waiting
        Continue next tests -> sweep settings next rest ((shown, tests) : served) waiting
      [] | not (null served && null waiting) ->
             sweep settings tally (reverse served ++ take 1 waiting) [] (drop 1 waiting)
         | passed tally == 0 && discarded tally > 0 ->
             report settings "skipped" ["Skipped: no test meets the condition."]
         | otherwise -> finish (if passed tally > 1 then "OK, passed all " else "OK, passed ")
 where
  finish start =
    report settings "passed" ((start ++ count (passed tally) ++ ".") : statistics tally)
  giveUp = report settings "failed"
    ["Gave up after " ++ count (passed tally) ++ ", as " ++ show (discarded tally) ++
     " others did not meet the condition."]
  count n = show (n :: Int) ++ if n == 1 then " test" else " tests"

step :: Settings -> Tally -> Row -> IO Step
step settings tally (shown, remaining) = knowing shown (case remaining of
  []                              -> return RowEnded
  Test result inner names : tests -> learn shown inner (\known -> judge result known names tests))
 where
  -- Whatever goes wrong in the action is reported with these arguments.
  knowing :: [String] -> IO Step -> IO Step
  knowing known action = (report settings "running" (section "Arguments:" known) >> action)
    `catch` \problem -> stop "failed" (describeError problem : section "Arguments:" known)
  -- Finding a further argument may already evaluate the property on the earlier ones.
  learn known inner continue = case inner of
    []          -> continue known
    next : more -> let longer = known ++ [next]
                   in (return $## next) >> knowing longer (learn longer more continue)
  judge result arguments names tests = case result of
    Ok -> do
      combined <- return $## [intercalate ", " names | not (null names)]
      return (Continue tally { passed = passed tally + 1, labels = combined ++ labels tally } tests)
    Undef               -> return (Continue tally { discarded = discarded tally + 1 } tests)
    Ambigious [] reason -> stop "skipped" ["Skipped: " ++ unwords reason ++ "."]
    Ambigious _ values  -> failure "Both True and False in" arguments values
    Falsified values    -> failure "Falsified by" arguments values
  failure start arguments values =
    stop "failed" ((start ++ " test " ++ show (passed tally + 1) ++ ".")
                   : section "Arguments:" arguments ++ section "Results:" values)
  stop state details = report settings state details >> return Stop

-- How often each label occurred, the most frequent first.
statistics :: Tally -> [String]
statistics tally = [show (length same) ++ " " ++ head same | same <- sortBy moreFrequent groups]
 where groups = group (sort (labels tally))
       moreFrequent xs ys = length xs >= length ys
