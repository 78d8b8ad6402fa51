--- Operations whose results depend on the order of evaluation or on how a value is represented.
module System.IO.Unsafe
  ( unsafePerformIO, trace, spawnConstraint, isVar, identicalVar, isGround, compareAnyTerm
  , showAnyTerm, showAnyExpression, readsAnyUnqualifiedTerm, readAnyUnqualifiedTerm
  ) where

import System.IO (hPutStr, stderr)

--- Runs an action when its result is needed.
unsafePerformIO :: IO a -> a
unsafePerformIO action = builtinPerformIO action

--- Writes a text to standard error, without adding a line feed, and gives the second argument.
trace :: String -> a -> a
trace message x = (unsafePerformIO . hPutStr stderr $## message) `seq` x

--- Starts to solve a constraint, and gives the second argument without waiting for that.
--- If the constraint has to wait, it goes on when its variable is bound, and may then fail the branch.
spawnConstraint :: Bool -> a -> a
spawnConstraint constraint x = builtinSpawnConstraint constraint `seq` x

--- Whether the argument evaluates to an unbound variable.
isVar :: Data a => a -> Bool
isVar x = builtinIsVariable x

--- Whether both arguments evaluate to the same unbound variable.
identicalVar :: Data a => a -> a -> Bool
identicalVar x y = builtinSameVariable x y

--- Whether the argument, evaluated completely, has no unbound variable.
isGround :: Data a => a -> Bool
isGround x = hasNoVariable $!! x

--- Compares completely evaluated values as a derived `Ord` would.
--- An unbound variable is less than any other value.
compareAnyTerm :: a -> a -> Ordering
compareAnyTerm x y = compare ((compareTerms $!! x) $!! y) 0

--- A completely evaluated value in prefix notation, such as `(Just [1,2])`.
--- An unbound variable is `_` and a number.
showAnyTerm :: a -> String
showAnyTerm x = showAnyExpression $!! x

--- Like `showAnyTerm`, but it evaluates nothing. An unevaluated part is `_`.
showAnyExpression :: a -> String
showAnyExpression external

--- Reads a value without variables, as `showAnyTerm` writes it, from the start of a text.
--- Its constructors are looked up in the given modules. Its type is not checked, and a value of
--- the wrong type may crash the program.
readsAnyUnqualifiedTerm :: [String] -> String -> [(a, String)]
readsAnyUnqualifiedTerm external

--- The same for a whole text. A wrong text is an error.
readAnyUnqualifiedTerm :: [String] -> String -> a
readAnyUnqualifiedTerm modules text = case readsAnyUnqualifiedTerm modules text of
  [(x, rest)] | all isSpace rest -> x
  _ -> error "System.IO.Unsafe.readAnyUnqualifiedTerm: the text is no term"

hasNoVariable :: a -> Bool
hasNoVariable external

-- Negative, zero or positive.
compareTerms :: a -> a -> Int
compareTerms external

builtinPerformIO :: IO a -> a
builtinPerformIO external

builtinIsVariable :: a -> Bool
builtinIsVariable external

builtinSameVariable :: a -> a -> Bool
builtinSameVariable external

builtinSpawnConstraint :: Bool -> ()
builtinSpawnConstraint external
