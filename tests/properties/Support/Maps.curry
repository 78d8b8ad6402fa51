-- Sample maps with their lists. `ccurry test` would take these helpers for properties in Containers.curry.
module Support.Maps where

import Data.List
import System.Random
import Test.Prop

import           Data.Map (Map (..))
import qualified Data.Map as Map

type Entries = [(Int, Int)]

-- Of very different lengths, and with repeated keys.
entries :: Int -> Entries
entries seed = take (seed * seed `mod` 97) (zip (nextIntRange seed 120) [seed * 1000 ..])

-- The last entry of each key, ascending.
model :: Entries -> Entries
model list = sort (nubBy (\x y -> fst x == fst y) (reverse list))

isSound :: Map Int a -> Bool
isSound Tip                    = True
isSound (Bin k _ n left right) =
  n == Map.size left + Map.size right + 1 && all (< k) (Map.keys left) && all (> k) (Map.keys right)
    && weight left <= 5 * weight right && weight right <= 5 * weight left
    && isSound left && isSound right
 -- Counted in tips, which allows for the few keys by which a rotation may fall short.
 where weight tree = Map.size tree + 1

holds :: [Map Int Int] -> [Entries] -> Prop
holds trees lists = [(isSound t, Map.toList t) | t <- trees] -=- [(True, list) | list <- lists]

forMaps :: (Map Int Int -> Entries -> Int -> Prop) -> Prop
forMaps law = forAll [1 .. 60] (\seed ->
  law (Map.fromList (entries seed)) (model (entries seed)) (seed * 7 `mod` 120))

forPairs :: (Map Int Int -> Entries -> Map Int Int -> Entries -> Prop) -> Prop
forPairs law = forMaps (\m xs other -> law m xs (Map.fromList (entries other)) (model (entries other)))
