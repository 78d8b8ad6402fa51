--- The choices of an expression as a tree, and strategies that search such a tree.
--- A tree captures every choice and failure of its expression, and grows as it is inspected.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
module Control.Search.SearchTree
  ( SearchTree (..), someSearchTree, getSearchTree
  , isDefined, searchTreeSize, limitSearchTree, showSearchTree
  , Strategy, dfsStrategy, bfsStrategy, idsStrategy, idsStrategyWith, diagStrategy
  , allValuesWith, allValuesDFS, allValuesBFS, allValuesIDS, allValuesIDSwith, allValuesDiag
  , someValue, someValueWith, getAllValuesWith, printAllValuesWith, printValuesWith
  , ValueSequence, emptyVS, addVS, failVS, (|++|), vsToList
  ) where

import Data.List (diagonal)

--- A completely evaluated value, a failure or a choice.
--- `Fail (-1)` is a subtree that `limitSearchTree` has cut off.
data SearchTree a = Value a | Fail Int | Or (SearchTree a) (SearchTree a)

--- The tree of an expression. If the expression shares a choice with its surroundings,
--- the tree depends on the order of evaluation.
someSearchTree :: a -> SearchTree a
someSearchTree = \x -> fromCells (builtinSearchTree x)

fromCells :: [a] -> SearchTree a
fromCells cells = case cells of
  []               -> Fail 0
  [value]          -> Value value
  [_, left, right] -> Or (fromCells (builtinEnsureNotFree left))
                         (fromCells (builtinEnsureNotFree right))

--- The tree of an expression, as the result of an action.
getSearchTree :: a -> IO (SearchTree a)
getSearchTree x = return (someSearchTree x)

--- Whether an expression has a value.
isDefined :: a -> Bool
isDefined x = not (null (allValuesBFS (someSearchTree x)))

--- The numbers of values, failures and choices.
searchTreeSize :: SearchTree a -> (Int, Int, Int)
searchTreeSize tree = count 0 0 [tree]
 where
  count :: Int -> Int -> [SearchTree b] -> (Int, Int, Int)
  count values failures []                     = (values, failures, values + failures - 1)
  count values failures (Value _ : rest)       = (count $! values + 1) failures rest
  count values failures (Fail _ : rest)        = (count values $! failures + 1) rest
  count values failures (Or left right : rest) = count values failures (left : right : rest)

--- Cuts off the choices that lie below more than this many others.
limitSearchTree :: Int -> SearchTree a -> SearchTree a
limitSearchTree _     (Value x)  = Value x
limitSearchTree _     (Fail why) = Fail why
limitSearchTree depth (Or left right)
  | depth < 0 = Fail (-1)
  | otherwise = Or (limitSearchTree (depth - 1) left) (limitSearchTree (depth - 1) right)

--- Draws a tree with one node a line: `?` is a choice, and `!` a failure.
showSearchTree :: Show a => SearchTree a -> String
showSearchTree tree = draw "" tree ""

draw :: Show a => String -> SearchTree a -> ShowS
draw _      (Value x)       = shows x . showChar '\n'
draw _      (Fail _)        = showString "!\n"
draw margin (Or left right) = showString "?\n" . branch "├── " "│   " left
                                               . branch "└── " "    " right
 where branch first below subtree = showString (margin ++ first) . draw (margin ++ below) subtree

--- The values that a strategy finds, in its order.
data ValueSequence a = ValueSequence [a]

emptyVS :: ValueSequence a
emptyVS = ValueSequence []

--- Puts a value in front.
addVS :: a -> ValueSequence a -> ValueSequence a
addVS = \x rest -> ValueSequence (x : vsToList rest)

--- What a strategy finds at a failure: nothing.
failVS :: Int -> ValueSequence a
failVS _ = emptyVS

--- One sequence after another.
(|++|) :: ValueSequence a -> ValueSequence a -> ValueSequence a
first |++| second = ValueSequence (vsToList first ++ vsToList second)

vsToList :: ValueSequence a -> [a]
vsToList (ValueSequence xs) = xs

type Strategy a = SearchTree a -> ValueSequence a

--- Depth first, from the left. It misses the values to the right of an endless branch.
dfsStrategy :: Strategy a
dfsStrategy tree = ValueSequence (depthFirst tree [])

depthFirst :: SearchTree a -> [a] -> [a]
depthFirst (Value x)       later = x : later
depthFirst (Fail _)        later = later
depthFirst (Or left right) later = depthFirst left (depthFirst right later)

--- Level by level.
bfsStrategy :: Strategy a
bfsStrategy tree = ValueSequence [x | level <- levels [tree], Value x <- level]

--- Diagonally through the levels, so that deep values come early.
diagStrategy :: Strategy a
diagStrategy tree = ValueSequence [x | Value x <- diagonal (levels [tree])]

levels :: [SearchTree a] -> [[SearchTree a]]
levels []            = []
levels trees@(_ : _) = trees : levels [child | Or left right <- trees, child <- [left, right]]

--- Iterative deepening from a depth of 100, which doubles in each round.
idsStrategy :: Strategy a
idsStrategy tree = idsStrategyWith 100 (* 2) tree

--- Iterative deepening, given the first depth and the function that gives the next.
idsStrategyWith :: Int -> (Int -> Int) -> Strategy a
idsStrategyWith start deepen tree = ValueSequence (searchTo (-1) start)
 where
  -- The values down to the depth `done` have been found in earlier rounds.
  searchTo done limit = visit False [(0, tree)]
   where
    visit isCut [] = if isCut then searchTo limit (max (limit + 1) (deepen limit)) else []
    visit isCut ((depth, node) : rest)
      | depth > limit = visit True rest
      | otherwise     = case node of
          Value x | depth > done -> x : visit isCut rest
          Or left right          -> visit isCut ((depth + 1, left) : (depth + 1, right) : rest)
          _                      -> visit isCut rest

--- The values of a tree, in a strategy's order.
allValuesWith :: Strategy a -> SearchTree a -> [a]
allValuesWith strategy tree = vsToList (strategy tree)

allValuesDFS, allValuesBFS, allValuesIDS, allValuesDiag :: SearchTree a -> [a]
allValuesDFS = allValuesWith dfsStrategy
allValuesBFS = allValuesWith bfsStrategy
allValuesIDS = allValuesWith idsStrategy
allValuesDiag = allValuesWith diagStrategy

allValuesIDSwith :: Int -> (Int -> Int) -> SearchTree a -> [a]
allValuesIDSwith start deepen = allValuesWith (idsStrategyWith start deepen)

--- The first value of an expression in breadth-first order.
someValue :: a -> a
someValue = someValueWith bfsStrategy

--- The first value of an expression that a strategy finds.
someValueWith :: Strategy a -> a -> a
someValueWith strategy x = head (allValuesWith strategy (someSearchTree x))

--- The values of an expression, in a strategy's order.
getAllValuesWith :: Strategy a -> a -> IO [a]
getAllValuesWith strategy x = fmap (allValuesWith strategy) (getSearchTree x)

--- Prints each value of an expression on a line of its own.
printAllValuesWith :: Show a => Strategy a -> a -> IO ()
printAllValuesWith strategy x = getAllValuesWith strategy x >>= mapM_ print

--- Prints the values of an expression, and waits for a line of input after each.
printValuesWith :: Show a => Strategy a -> a -> IO ()
printValuesWith strategy x =
  getAllValuesWith strategy x >>= mapM_ (\value -> putStr (show value) >> getLine)

-- A failure is `[]`, a value `[x]` and a choice `[_, left, right]`, with two more such lists.
builtinSearchTree :: a -> [a]
builtinSearchTree external

-- The identity, declared at the type that turns `left` and `right` into the lists that they are.
builtinEnsureNotFree :: a -> [a]
builtinEnsureNotFree external
