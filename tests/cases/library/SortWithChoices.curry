-- Sorting asks no question whose answer it knows, and stays stable.
import Control.Search.SetFunctions
import Data.List

orders :: Int -> [[Int]]
orders n = sortValues (set1 (sortBy (\_ _ -> True ? False)) [1 .. n])

byKey :: [Int] -> [(Int, Int)]
byKey keys = sortBy (\x y -> fst x <= fst y) (zip keys [1 ..])

-- >>> [orders n == sort (permutations [1 .. n]) | n <- [0 .. 7]]
-- [True,True,True,True,True,True,True,True]

-- >>> and [byKey keys == foldr (insertBy (<=)) [] (zip keys [1 ..]) | keys <- sequence (replicate 7 [1, 2, 3])]
-- True
