-- Othello between two players who look three moves ahead, on a board of lists.
-- Logic: a move is any empty square that captures in any direction, and set functions collect both.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
import Control.Search.SetFunctions
import Data.List (maximum, maximumBy, sum)

data Disc = None | Black | White
  deriving Eq

type Square = (Int, Int)
type Board = [[Disc]]

side :: Int
side = 6

other :: Disc -> Disc
other d = if d == Black then White else Black

at :: Board -> Square -> Disc
at board (r, c) = if r < 0 || c < 0 || r >= side || c >= side then None else board !! r !! c

put :: Disc -> Board -> Square -> Board
put d board (r, c) = change r (change c (const d)) board
 where change :: Int -> (a -> a) -> [a] -> [a]
       change i f (x : xs) = if i == 0 then f x : xs else x : change (i - 1) f xs

direction :: (Int, Int)
direction = anyOf [(-1, -1), (-1, 0), (-1, 1), (0, -1), (0, 1), (1, -1), (1, 0), (1, 1)]

-- The discs that a move turns over in one direction.
captured :: Disc -> Board -> Square -> [Square]
captured d board start = case direction of (dr, dc) -> walk dr dc start []
 where
  walk dr dc (r, c) passed
    | disc == other d                 = walk dr dc next (next : passed)
    | disc == d && not (null passed)  = passed
   where next = (r + dr, c + dc)
         disc = at board next

legal :: Disc -> Board -> Square
legal d board | at board square == None && notEmpty (set3 captured d board square) = square
 where square = anyOf [(r, c) | r <- [0 .. side - 1], c <- [0 .. side - 1]]

moves :: Disc -> Board -> [Square]
moves d board = sortValues (set2 legal d board)

play :: Disc -> Board -> Square -> Board
play d board square = foldl (put d) board (square : foldValues (++) [] (set3 captured d board square))

balance :: Disc -> Board -> Int
balance d board = sum [if x == d then 1 else -1 | row <- board, x <- row, x /= None]

worth :: Int -> Disc -> Board -> Int
worth depth d board
  | depth == 0 || null squares = balance d board
  | otherwise                  = maximum [negate (worth (depth - 1) (other d) (play d board s)) | s <- squares]
 where squares = moves d board

-- The first moves are picked by the number of the game.
game :: Int -> Disc -> Board -> Int
game number d board
  | null squares = balance Black board
  | number > 0   = game (number `div` length squares - 1) (other d) (play d board picked)
  | otherwise    = game 0 (other d) (play d board (snd (maximumBy compare rated)))
 where squares = moves d board
       picked = squares !! (number `mod` length squares)
       rated = [(negate (worth 2 (other d) (play d board s)), s) | s <- squares]

opening :: Board
opening = foldl (put Black) (foldl (put White) blank [(2, 2), (3, 3)]) [(2, 3), (3, 2)]
 where blank = replicate side (replicate side None)

bench :: Int -> [Int]
bench n = [game number Black opening | number <- [1 .. n]]

main :: IO ()
main = print (bench 60)

-- >>> main
-- [-6,-12,-13,-28,-6,-12,-13,6,-6,-12,23,-28,14,-30,-30,14,23,11,-13,6,-6,-12,23,-28,14,-30,-30,8,8,-2,-18,-18,-28,8,29,11,-30,23,23,14,23,6,-24,6,-26,-8,-19,-2,14,3,3,14,23,-24,-12,-28,20,-18,-8,-14]
