--- Optimises a finite-domain model from within an action: with a time limit, with a report of each
--- improvement, and in as many processes as the option `-j` gives.
module CLP.FD.Best (getBestFD, Best (..), BestOptions (..), bestOptions) where

import CLP.Internal.Gecode
import CLP.Internal.Model
import Control.Search.Parallel
import Data.List (init, last)

--- The values of the expressions in a solution with the least cost, by branch and bound. No variable is
--- bound or constrained.
--- Example: `getBestFD bestOptions { timeLimit = Just 10 } [Min] end starts rules`.
getBestFD :: BestOptions [Int] Int -> [Option] -> FDExpr -> [FDExpr] -> FDConstr -> IO (Best [Int] Int)
getBestFD (BestOptions limit report) options cost expressions constraint =
  fmap withoutCost (getBestValueWith (BestOptions limit (report . init)) (exactly . last) solution)
 where
  solution = case problemOf (expressions ++ [cost]) constraint of
    (xs, postings) -> contender options postings xs

withoutCost :: Best [Int] Int -> Best [Int] Int
withoutCost best = case best of
  Optimum values cost   -> Optimum (init values) cost
  BestSoFar values cost -> BestSoFar (init values) cost
  _                     -> best
