-- All ways to collect the values of an expression agree.
import Control.Search.AllValues
import Control.Search.SearchTree
import Control.Search.SetFunctions
import Data.List (sort)
import Test.Prop

subset :: [a] -> [a]
subset []       = []
subset (x : xs) = x : subset xs ? subset xs

subsets :: Ord a => [a] -> [[a]]
subsets = sort . foldr (\x rest -> map (x :) rest ++ rest) [[]]

setFunctionFindsAll :: [Bool] -> Prop
setFunctionFindsAll xs = sortValues (set1 subset xs) -=- subsets xs

argumentsStayOutside :: [Bool] -> [Bool] -> Prop
argumentsStayOutside xs ys = sortValues (set1 subset (xs ? ys)) <~~> (subsets xs ? subsets ys)

chooseSplitsTheSet :: [Bool] -> Prop
chooseSplitsTheSet xs = (case choose (set1 subset xs) of (x, rest) -> sort (x : sortValues rest))
                    <~> subsets xs

strategiesAgree :: SearchTree Bool -> Prop
strategiesAgree tree =
  forAll [0 .. 2] $ \i -> sort ((others !! i) tree) -=- sort (allValuesDFS tree)
 where others = [allValuesBFS, allValuesDiag, allValuesIDSwith 0 (+ 1)]

sizeCountsValues :: [Bool] -> Prop
sizeCountsValues xs = searchTreeSize (someSearchTree (subset xs))
                  -=- (2 ^ length xs, 0, 2 ^ length xs - 1)

actionFindsAll :: PropIO
actionFindsAll = fmap sort (getAllValues (subset "abc")) `returns` subsets "abc"
