-- A journey planner: a timetable in a search tree, and a printed report of the best connections.
-- Logic: a journey is any chain of trains that fit, and minValue takes the one that arrives first.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
import Control.Search.SetFunctions
import Data.List (intercalate)

data Train = Train { origin, destination, departs, arrives :: Int }
data Tree a = Leaf | Node (Tree a) Int a (Tree a)

stations :: Int
stations = 64

trainsFrom :: Int -> [Train]
trainsFrom s = [ Train s ((s * s + 7 * k * k + k + 1) `mod` stations) time (time + 20 + (s + 13 * k) `mod` 50)
               | k <- [0 .. 15], let time = (s * 37 + k * 61) `mod` 600 ]

timetable :: Int -> Int -> Tree [Train]
timetable low high
  | low > high = Leaf
  | otherwise  = Node (timetable low (middle - 1)) middle (trainsFrom middle) (timetable (middle + 1) high)
 where middle = (low + high) `div` 2

lookUp :: Int -> Tree a -> a
lookUp key (Node left k x right) | key < k  = lookUp key left
                                 | key > k  = lookUp key right
                                 | key == k = x

-- When it arrives, and the stations on the way in reverse.
journey :: Tree [Train] -> Int -> Int -> Int -> [Int] -> (Int, [Int])
journey table goal here time visited
  | here == goal       = (time, here : visited)
  | length visited < 4 = board (anyOf (lookUp here table))
 where board train | departs train >= time + 5 && departs train <= time + 240 && destination train `notElem` visited
                   = journey table goal (destination train) (arrives train) (here : visited)

clock :: Int -> String
clock time = show (6 + time `div` 60) ++ ":" ++ (if time `mod` 60 < 10 then "0" else "") ++ show (time `mod` 60)

advice :: Tree [Train] -> Int -> Int -> Int -> String
advice table from to time
  | isEmpty journeys = "no connection"
  | otherwise        = intercalate " - " (map show (reverse stops)) ++ ", arriving " ++ clock arrival
 where journeys = set5 journey table to from time []
       (arrival, stops) = minValue journeys

bench :: Int -> (Int, Int)
bench n = (length (words report), foldl (\hash c -> (31 * hash + ord c) `mod` 1000003) 0 report)
 where table = timetable 0 (stations - 1)
       report = unlines [advice table (i `mod` stations) (i `div` 7 `mod` stations) (i * 11 `mod` 300) | i <- [1 .. n]]

main :: IO ()
main = print (bench 20000)

-- >>> main
-- (146351,811921)
