--- Finite-domain models. Take variables from `domain`, describe a solution as an `FDConstr`, and give
--- both to `solveFD`. `CLP.FD.Extra` has more constraints and optimisation, and `CLP.FD.Best` a time limit.
---
--- Example: `let xs = take 2 (domain 0 5) in solveFD [] xs (sum xs Equ 9)` gives `[4,5]` and `[5,4]`.
module CLP.FD
  ( FDExpr, FDConstr, FDRel (..), Option (..)
  , domain, fd
  , (=#), (/=#), (<#), (<=#), (>#), (>=#), true, (/\), andC, allC
  , allDifferent, sum, scalarProduct, count
  , solveFD, solveFDAll, solveFDOne
  ) where

import CLP.Internal.Gecode
import CLP.Internal.Model
import CLP.Internal.Postings

infix  4 =#, /=#, <#, <=#, >#, >=#
infixr 3 /\

--- An endless list of new variables, each from the first number to the second.
domain :: Int -> Int -> [FDExpr]
domain low high = Variable low high _ : domain low high

--- A number as an expression. A free variable becomes a variable of the model.
fd :: Int -> FDExpr
fd = Number

--- The two are equal.
(=#) :: FDExpr -> FDExpr -> FDConstr
x =# y = Compare Equ x y

--- The two differ.
(/=#) :: FDExpr -> FDExpr -> FDConstr
x /=# y = Compare Neq x y

--- The first is less.
(<#) :: FDExpr -> FDExpr -> FDConstr
x <# y = Compare Lt x y

--- The first is less, or the two are equal.
(<=#) :: FDExpr -> FDExpr -> FDConstr
x <=# y = Compare Leq x y

--- The first is greater.
(>#) :: FDExpr -> FDExpr -> FDConstr
x ># y = Compare Gt x y

--- The first is greater, or the two are equal.
(>=#) :: FDExpr -> FDExpr -> FDConstr
x >=# y = Compare Geq x y

--- The constraint that always holds.
true :: FDConstr
true = Conjunction []

--- Both hold.
(/\) :: FDConstr -> FDConstr -> FDConstr
first /\ second = Conjunction [first, second]

--- All hold.
andC :: [FDConstr] -> FDConstr
andC = Conjunction

--- The constraint holds for each element.
allC :: (a -> FDConstr) -> [a] -> FDConstr
allC constraint = andC . map constraint

--- No two are equal.
allDifferent :: [FDExpr] -> FDConstr
allDifferent = Global Distinct []

--- The sum of the list stands in the relation to the last argument.
sum :: [FDExpr] -> FDRel -> FDExpr -> FDConstr
sum xs relation = Compare relation (total xs)

--- The same for the sum of the products of two lists, which must be equally long.
scalarProduct :: [FDExpr] -> [FDExpr] -> FDRel -> FDExpr -> FDConstr
scalarProduct factors xs = sum (products factors xs)

--- The same for the number of elements of the list that equal the first argument.
count :: FDExpr -> [FDExpr] -> FDRel -> FDExpr -> FDConstr
count x xs relation = Compare relation (Function Count (x : xs))

--- The values of the expressions: one result for each solution, found when it is needed. The variables
--- are bound to those values, and the model's other variables stay constrained.
solveFD :: [Option] -> [FDExpr] -> FDConstr -> [Int]
solveFD options expressions constraint = case (aimOf CompleteValues options, problemOf expressions constraint) of
  ((aim, cost), (xs, postings)) -> label aim options postings (xs ++ cost) &> xs

--- The results of `solveFD` as a lazy list. No variable is bound or constrained.
solveFDAll :: [Option] -> [FDExpr] -> FDConstr -> [[Int]]
solveFDAll options expressions constraint = case (aimOf CompleteValues options, problemOf expressions constraint) of
  ((aim, []), (xs, postings))   -> solutionsApart aim options postings xs
  ((aim, cost), (xs, postings)) ->
    map (take (length xs)) (foldl (\_ better -> [better]) [] (solutionsApart aim options postings (xs ++ cost)))

--- The first of those. It has no value if there is none.
solveFDOne :: [Option] -> [FDExpr] -> FDConstr -> [Int]
solveFDOne options expressions constraint = head (solveFDAll options expressions constraint)
