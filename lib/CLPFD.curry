--- Finite-domain constraints on ordinary free variables of the type `Int`. Each constraint is `True` or has
--- no value. A variable that is left with one value is bound to it, and one that `=:=` binds passes that on
--- to its constraints.
---
--- Example: `domain [x, y] 0 5 & x +# y =# 9 & labeling [] [x, y]` binds `(x, y)` to `(4,5)` and to `(5,4)`.
module CLPFD
  ( domain, (+#), (-#), (*#), (=#), (/=#), (<#), (<=#), (>#), (>=#)
  , Constraint, (#=#), (#/=#), (#<#), (#<=#), (#>#), (#>=#), neg, (#/\#), (#\/#), (#=>#), (#<=>#), solve
  , sum, scalarProduct, allDifferent, all_different, count
  , indomain, labeling, LabelingOption (..)
  ) where

import Prelude hiding (solve)

import qualified CLP.Internal.Gecode as Gecode
import CLP.Internal.Model
import CLP.Internal.Postings

infixl 7 *#
infixl 6 +#, -#
infix  4 =#, /=#, <#, <=#, >#, >=#
infix  4 #=#, #/=#, #<#, #<=#, #>#, #>=#
infixr 3 #/\#
infixr 2 #\/#
infixr 1 #=>#, #<=>#

--- Each variable lies between the two numbers, or is one of them. It waits for the list and the numbers.
domain :: [Int] -> Int -> Int -> Bool
domain xs low high = Gecode.post [Posting Domain [low, high] (ensureSpine xs)]

--- The sum, which is a constrained variable unless both are known.
(+#) :: Int -> Int -> Int
x +# y = valueOf (Number x + Number y)

--- The difference.
(-#) :: Int -> Int -> Int
x -# y = valueOf (Number x - Number y)

--- The product.
(*#) :: Int -> Int -> Int
x *# y = valueOf (Number x * Number y)

--- The two are equal.
(=#) :: Int -> Int -> Bool
x =# y = solve (x #=# y)

--- The two differ.
(/=#) :: Int -> Int -> Bool
x /=# y = solve (x #/=# y)

--- The first is less.
(<#) :: Int -> Int -> Bool
x <# y = solve (x #<# y)

--- The first is less, or the two are equal.
(<=#) :: Int -> Int -> Bool
x <=# y = solve (x #<=# y)

--- The first is greater.
(>#) :: Int -> Int -> Bool
x ># y = solve (x #># y)

--- The first is greater, or the two are equal.
(>=#) :: Int -> Int -> Bool
x >=# y = solve (x #>=# y)

--- A formula over comparisons. It has no effect until it is given to `solve`.
data Constraint = Constraint FDConstr

comparison :: FDRel -> Int -> Int -> Constraint
comparison relation x y = Constraint (Compare relation (Number x) (Number y))

truth :: Constraint -> FDExpr
truth (Constraint constraint) = Truth constraint

--- `=#` as a formula.
(#=#) :: Int -> Int -> Constraint
x #=# y = comparison Equ x y

--- `/=#` as a formula.
(#/=#) :: Int -> Int -> Constraint
x #/=# y = comparison Neq x y

--- `<#` as a formula.
(#<#) :: Int -> Int -> Constraint
x #<# y = comparison Lt x y

--- `<=#` as a formula.
(#<=#) :: Int -> Int -> Constraint
x #<=# y = comparison Leq x y

--- `>#` as a formula.
(#>#) :: Int -> Int -> Constraint
x #># y = comparison Gt x y

--- `>=#` as a formula.
(#>=#) :: Int -> Int -> Constraint
x #>=# y = comparison Geq x y

--- The formula does not hold.
neg :: Constraint -> Constraint
neg formula = Constraint (Compare Equ (truth formula) 0)

--- Both hold.
(#/\#) :: Constraint -> Constraint -> Constraint
Constraint first #/\# Constraint second = Constraint (Conjunction [first, second])

--- At least one holds. This makes no choice.
(#\/#) :: Constraint -> Constraint -> Constraint
first #\/# second = Constraint (Compare Geq (truth first + truth second) 1)

--- If the first holds, the second does.
(#=>#) :: Constraint -> Constraint -> Constraint
first #=># second = Constraint (Compare Leq (truth first) (truth second))

--- Both hold, or neither.
(#<=>#) :: Constraint -> Constraint -> Constraint
first #<=># second = Constraint (Compare Equ (truth first) (truth second))

--- Makes the formula a constraint.
solve :: Constraint -> Bool
solve (Constraint constraint) = impose constraint

numbers :: [Int] -> [FDExpr]
numbers = map Number . ensureSpine

--- The sum of the list stands in the relation, such as `(<=#)`, to the last argument.
sum :: [Int] -> (Int -> Int -> Bool) -> Int -> Bool
sum xs relation = relation (valueOf (total (numbers xs)))

--- The same for the sum of the products of two lists, which must be equally long.
scalarProduct :: [Int] -> [Int] -> (Int -> Int -> Bool) -> Int -> Bool
scalarProduct factors xs relation = relation (valueOf (total (products (numbers factors) (numbers xs))))

--- The same for the number of elements of the list that equal the first argument.
count :: Int -> [Int] -> (Int -> Int -> Bool) -> Int -> Bool
count x xs relation = relation (valueOf (Function Count (numbers (x : xs))))

--- No two are equal.
allDifferent :: [Int] -> Bool
allDifferent xs = Gecode.post [Posting Distinct [] (ensureSpine xs)]

--- Another name of `allDifferent`.
all_different :: [Int] -> Bool
all_different = allDifferent

--- Binds the variable to each of its values, the least first.
indomain :: Int -> Bool
indomain x = labeling [] [x]

--- Binds the variables to each combination of values that propagation does not refute. Each needs bounds.
labeling :: [LabelingOption] -> [Int] -> Bool
labeling options xs = case Gecode.aimOf Gecode.AnyValues converted of
  (aim, cost) -> Gecode.label aim converted [] (ensureSpine xs ++ cost)
 where converted = map convert (ensureSpine options)

--- How `labeling` searches. The constructors mean what those of `Option` in CLP.FD do.
data LabelingOption
  = LeftMost | FirstFail | FirstFailConstrained | Min | Max
  | Step | Enum | Bisect
  | Up | Down
  | All | Minimize Int | Maximize Int
  | Assumptions Int | RandomVariable Int | RandomValue Int

convert :: LabelingOption -> Gecode.Option
convert option = case option of
  LeftMost             -> Gecode.LeftMost
  FirstFail            -> Gecode.FirstFail
  FirstFailConstrained -> Gecode.FirstFailConstrained
  Min                  -> Gecode.Min
  Max                  -> Gecode.Max
  Step                 -> Gecode.Step
  Enum                 -> Gecode.Enum
  Bisect               -> Gecode.Bisect
  Up                   -> Gecode.Up
  Down                 -> Gecode.Down
  All                  -> Gecode.All
  Minimize cost        -> Gecode.Minimize cost
  Maximize gain        -> Gecode.Maximize gain
  Assumptions choices  -> Gecode.Assumptions choices
  RandomVariable seed  -> Gecode.RandomVariable seed
  RandomValue seed     -> Gecode.RandomValue seed
