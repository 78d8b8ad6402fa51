-- Solves the models that random_models.py writes, one a line, and prints the sorted results of each.
import CLP.FD.Best
import CLP.FD.Extra
import qualified CLPFD as Free
import qualified Control.Search.Parallel as Parallel
import Control.Search.AllValues
import Control.Search.Unsafe
import Data.List (sort)
import System.IO (getContents)

data Term = Var Int | Number Int | Call String [Term] | Truth Formula
  deriving Read

data Formula = Compare Int Term Term | Connect String [Formula] | Global String [[Int]] [Term]
  deriving Read

data Step
  = Range Int Int Int | Post Formula | Unify Term Term | Match Int Int | Label Int
  | Choose [Step] [Step] | Encapsulate [Step]
  deriving Read

-- The first two have a strategy, ranges, a constraint and what to show.
data Model
  = Solve Int [(Int, Int)] Formula [Int] | Minimize Int [(Int, Int)] Formula Term | Steps Int [Step]
  deriving Read

expression :: [FDExpr] -> Term -> FDExpr
expression xs (Var i)          = xs !! i
expression _  (Number n)       = fd n
expression xs (Truth formula)  = truthOf (constraint xs formula)
expression xs (Call name args) = case (name, map (expression xs) args) of
  ("+", [a, b])     -> a + b
  ("-", [a, b])     -> a - b
  ("*", [a, b])     -> a * b
  ("abs", [a])      -> abs a
  ("signum", [a])   -> signum a
  ("max", es)       -> maximumOf es
  ("min", es)       -> minimumOf es
  ("element", i : es) -> element es i

constraint :: [FDExpr] -> Formula -> FDConstr
constraint xs (Compare i a b) = ([(=#), (/=#), (<#), (<=#), (>#), (>=#)] !! i) (expression xs a) (expression xs b)
constraint xs (Connect name parts) = case (name, map (constraint xs) parts) of
  ("and", cs)         -> andC cs
  ("or", cs)          -> orC cs
  ("not", [c])        -> notC c
  ("implies", [c, d]) -> c `implies` d
constraint xs (Global name rows args) = case (name, map (expression xs) args) of
  ("distinct", es)              -> allDifferent es
  ("count", n : x : es)         -> count x es Equ n
  ("table", es)                 -> table es rows
  ("noOverlap", es)             -> noOverlap (zip es (head rows))
  ("cumulative", capacity : es) -> cumulative (zip3 es (head rows) (rows !! 1)) capacity
  ("circuit", es)               -> circuit es

number :: [Int] -> Term -> Int
number xs term = case term of
  Var i           -> xs !! i
  Number n        -> n
  Call "+" [a, b] -> number xs a Free.+# number xs b
  Call "-" [a, b] -> number xs a Free.-# number xs b
  Call "*" [a, b] -> number xs a Free.*# number xs b

-- Gives the variables to go on with, as those of an encapsulated search come out as copies.
run :: [Step] -> [Int] -> [Int]
run []            xs = xs
run (step : rest) xs = case step of
  Range i low high  -> Free.domain [xs !! i] low high &> run rest xs
  Post formula      -> impose (constraint (map fd xs) formula) &> run rest xs
  Unify a b         -> number xs a =:= number xs b &> run rest xs
  Match i n         -> xs !! i =:<= n + 0 &> run rest xs
  Label i           -> Free.indomain (xs !! i) &> run rest xs
  Choose left right -> run (left ++ rest) xs ? run (right ++ rest) xs
  Encapsulate inner -> run rest $!! anyOf (allValues (run inner xs))

strategy :: Int -> [Option]
strategy n = [ [LeftMost, FirstFail, FirstFailConstrained, Min, Max, RandomVariable n] !! (n `mod` 6)
             , [Step, Enum, Bisect, RandomValue n] !! (n `div` 6 `mod` 4)
             , [Up, Down] !! (n `div` 24 `mod` 2) ]

variables :: [(Int, Int)] -> [FDExpr]
variables ranges = [head (domain low high) | (low, high) <- ranges]

-- The constraint mentions each variable, so that all are part of the model.
complete :: [FDExpr] -> Formula -> FDConstr
complete xs formula = allC (\x -> x =# x) xs /\ constraint xs formula

results :: Model -> [Int]
results (Solve n ranges formula shown)
  | even (n `div` 48) = solveFD (strategy n) (map (xs !!) shown) (complete xs formula)
  | otherwise         = anyOf (solveFDAll (strategy n) (map (xs !!) shown) (complete xs formula))
 where xs = variables ranges
results (Minimize n ranges formula cost) =
  [fst (minimizeFD (strategy n) (expression xs cost) (take (n `mod` 3) xs) (complete xs formula))]
 where xs = variables ranges
results (Steps size steps) = Free.labeling [] xs &> xs
 where xs = run steps $!! [_ | _ <- [1 .. size]]

main :: IO ()
main = getContents >>= mapM_ (\line -> (getAllValues . results $## read line) >>= print . sort) . lines

-- All models in one search, for workers and shards. Each result is printed with the number of its model.
divided :: IO ()
divided = do
  models <- getContents >>= (return $##) . map read . lines
  Parallel.forEachValue (case anyOf (zip [0 :: Int ..] models) of (i, model) -> (i, results model)) print

-- Only for models with a cost. It shows the cost as the last expression too, and the two must be the same.
best :: IO ()
best = getContents >>= mapM_ (\line -> optimum (read line) >>= print) . lines
 where
  optimum (Minimize n ranges formula cost) = do
    let xs = variables ranges
    result <- getBestFD bestOptions (strategy n) (expression xs cost) (take (n `mod` 3) xs ++ [expression xs cost])
                        (complete xs formula)
    return (case result of Optimum values least -> [[least] | drop (length values - 1) values == [least]]
                           NoSolution           -> [])
