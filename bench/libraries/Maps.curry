-- Data.Map as programs use it: counting, a large table that changes, and operations on whole maps.

import           Data.List.Strict (foldl')
import qualified Data.Map as Map

seeds :: Int -> [Int]
seeds s = map (`div` 16) (iterate (\x -> x * 48271 `mod` 2147483647) s)

digest :: Map.Map k Int -> Int
digest table = foldl' (\h v -> (h * 31 + v) `mod` 1000003) (Map.size table) (Map.elems table)

-- Many updates of few keys, which are strings.
counting :: Int -> Int
counting seed = digest (foldl' (\m w -> Map.insertWith (+) w 1 m) Map.empty names)
 where names = [show (s `mod` 2000) | s <- take 100000 (seeds seed)]

-- Inserts, deletes and looks up in a table that outlives many collections.
changing :: Int -> Int
changing seed = foldl' (\n k -> n + Map.findWithDefault 1 k thinned) 0 (someKeys (seed + 2))
 where someKeys s = map (`mod` 200000) (take 100000 (seeds s))
       filled     = foldl' (\m k -> Map.insert k (k `mod` 7) m) Map.empty (someKeys seed)
       thinned    = foldl' (\m k -> Map.delete k m) filled (someKeys (seed + 1))

combining :: Int -> Int
combining seed = sum' (map digest
  [ Map.union first second, Map.unionWith (+) second ascending, Map.difference ascending first
  , Map.intersectionWith (*) first ascending, Map.filterWithKey (\k _ -> even k) second
  , Map.mapWithKey (+) ascending ])
 where table s   = Map.fromList [(k `mod` 100000, k `mod` 11) | k <- take 30000 (seeds s)]
       first     = table seed
       second    = table (seed + 1)
       ascending = Map.fromList [(k, seed) | k <- [1 .. 100000]]

sum' :: [Int] -> Int
sum' xs = foldl' (+) 0 xs

bench :: Int -> Int
bench n = sum' [counting i + changing i + combining i | i <- [1 .. n]]

main :: Int
main = bench 4

-- >>> main
-- 13588345
