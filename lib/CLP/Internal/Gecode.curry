--- The solver for finite domains: posting and labelling. This module is not for programs.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
module CLP.Internal.Gecode
  ( Option (..), Aim (..), post, aimOf, label, contender, solutionsApart, withOwnVariables
  ) where

import CLP.Internal.Postings
import Control.Search.Unsafe (oneValue)

--- How labelling searches. Of the options of one kind, the last counts.
data Option
  = LeftMost             -- take the variables in their order (the default)
  | FirstFail            -- first the one with the fewest values
  | FirstFailConstrained -- among those, the one with the most constraints
  | Min                  -- first the one with the least lower bound
  | Max                  -- first the one with the greatest upper bound
  | Step                 -- try a value, or else exclude it and choose anew (the default)
  | Enum                 -- try each value of the variable
  | Bisect               -- try each half of its range
  | Up                   -- small values first (the default)
  | Down                 -- large values first
  | All                  -- give all solutions (the default)
  | Minimize Int         -- give one solution in which this variable is least
  | Maximize Int         -- or greatest
  | Assumptions Int      -- bind this variable to the number of choices that led to the solution
  | RandomVariable Int   -- take the variables in a random order, from this seed
  | RandomValue Int      -- try random values, from this seed
  deriving Show

-- These three are in the order of the enumerations in runtime/solvers/gecode.cpp.

data Selection = Leftmost | FewestValues | MostConstrained | LeastMin | GreatestMax | AnyVariable
  deriving Enum

data Branching = Stepping | Enumerating | Bisecting | AnyValue
  deriving Enum

--- What a search looks for. With `CompleteValues`, the variables that are not labelled must be able
--- to have values too. So they must with a cost, which is the last operand.
data Aim = AnyValues | CompleteValues | LeastCost | GreatestCost
         | ContendingCost -- less than the best cost of the running search of Control.Search.Parallel
  deriving (Eq, Enum)

--- Adds the constraints to the store, or fails.
post :: [Posting Int] -> Bool
post []               = True
post postings@(_ : _) = solve (postAll $!! postings)

--- The aim that the options ask for, with its cost; else the given one, and no cost.
aimOf :: Aim -> [Option] -> (Aim, [Int])
aimOf plain = foldl choose (plain, [])
 where
  choose earlier option = case option of
    All           -> (plain, [])
    Minimize cost -> (LeastCost, [cost])
    Maximize cost -> (GreatestCost, [cost])
    _             -> earlier

--- Adds the constraints, and binds the operands to each solution in turn, or to the best one.
label :: Aim -> [Option] -> [Posting Int] -> [Int] -> Bool
label aim options postings operands = bind (pick (start postings (labelling aim options operands)))
 where
  pick = if aim == LeastCost || aim == GreatestCost then lastOf . solutionsFrom else anySolutionFrom
  bind (choices : values) = post (zipWith (\x value -> Posting Domain [value, value] [x]) operands values)
                            && and [count =:= choices | Assumptions count <- options]

--- For a search for the best value whose cost is the last operand: the values of the operands in each
--- solution of the constraints that may beat the best so far.
contender :: [Option] -> [Posting Int] -> [Int] -> [Int]
contender options postings operands =
  tail (anySolutionFrom (start postings (labelling ContendingCost options operands)))

-- The top of the solver's tree is made of Curry's own choices, if workers or shards can divide those.
anySolutionFrom :: Cursor -> [Int]
anySolutionFrom cursor = case partCount cursor of
  0     -> oneOf (solutionsFrom cursor)
  count -> anySolutionFrom $! part cursor (anyOf [0 .. count - 1])

-- Unlike `anyOf`, it gives an element before it looks for the next.
oneOf :: [a] -> a
oneOf (x : xs) = x ? oneOf xs

lastOf :: [a] -> a
lastOf (x : xs) = if null xs then x else lastOf xs

--- The values of the operands under these constraints, as a lazy list. With a cost, each is better
--- than the one before. No variable is bound or constrained by this.
solutionsApart :: Aim -> [Option] -> [Posting Int] -> [Int] -> [[Int]]
solutionsApart aim options postings operands = search $!! (labelling aim options operands, postings)
 where
  search (request, constraints) = case oneValue (start constraints request) of
    Nothing     -> []
    Just cursor -> map tail (solutionsFrom cursor)

-- Adds the constraints, and starts the labelling that the request describes.
start :: [Posting Int] -> Posting Int -> Cursor
start postings request = post postings &> head (startLabelling $!! (request : postings))

labelling :: Aim -> [Option] -> [Int] -> Posting Int
labelling aim options operands = Posting Labelling parameters operands
 where
  parameters =
    [ fromEnum (latest Leftmost (concatMap selectionOf options))
    , fromEnum (latest Stepping (concatMap branchingOf options))
    , fromEnum aim
    , fromEnum (latest False (concatMap descentOf options))
    , latest 0 [seed `mod` seeds | RandomVariable seed <- options]
    , latest 0 [seed `mod` seeds | RandomValue seed <- options]
    , length [() | Assumptions _ <- options]
    ]
  seeds = 2 ^ (30 :: Int)

latest :: a -> [a] -> a
latest = foldl (\_ later -> later)

selectionOf :: Option -> [Selection]
selectionOf option = case option of
  LeftMost             -> [Leftmost]
  FirstFail            -> [FewestValues]
  FirstFailConstrained -> [MostConstrained]
  Min                  -> [LeastMin]
  Max                  -> [GreatestMax]
  RandomVariable _     -> [AnyVariable]
  _                    -> []

branchingOf :: Option -> [Branching]
branchingOf option = case option of
  Step          -> [Stepping]
  Enum          -> [Enumerating]
  Bisect        -> [Bisecting]
  RandomValue _ -> [AnyValue]
  _             -> []

descentOf :: Option -> [Bool]
descentOf option = case option of
  Up   -> [False]
  Down -> [True]
  _    -> []

-- Each starts with the number of choices that led to it.
solutionsFrom :: Cursor -> [[Int]]
solutionsFrom cursor = case advance cursor of
  []                 -> []
  [([], next)]       -> solutionsFrom next
  [(solution, next)] -> solution : solutionsFrom next

--- In a set function, replaces each variable of its arguments that has no other constraint yet
--- than a `Domain` among these postings.
withOwnVariables :: ([Int], [Posting Int]) -> ([Int], [Posting Int])
withOwnVariables problem = replace $!! problem
 where replace normal@(_, postings) = (\xs -> replaceOutside xs normal) $!! [x | Posting Domain _ [x] <- postings]

-- The arguments with type variables are lists of postings or of numbers, in normal form. Their own
-- types would make the call wait for the variables in them.

postAll :: a -> Bool
postAll external

replaceOutside :: a -> b -> b
replaceOutside external

-- A point of a search.
external data Cursor

-- Takes the request, and after it the constraints of the model, which have been posted. Gives none if the
-- store has no solution.
startLabelling :: a -> [Cursor]
startLabelling external

-- For the start of a search: the number of parts that take its place, or 0; and the start of one of them.
partCount :: Cursor -> Int
partCount external

part :: Cursor -> Int -> Cursor
part external

-- Searches for a moment. Gives nothing at the end; else a solution, or [] for none yet, and the next point.
advance :: Cursor -> [([Int], Cursor)]
advance external
