-- Twin of Othello.curry.
import Data.List (foldl', maximumBy, sort)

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

directions :: [(Int, Int)]
directions = [(-1, -1), (-1, 0), (-1, 1), (0, -1), (0, 1), (1, -1), (1, 0), (1, 1)]

-- The discs that a move turns over in one direction.
captured :: Disc -> Board -> Square -> [[Square]]
captured d board start = [line | (dr, dc) <- directions, line <- walk dr dc start []]
 where
  walk dr dc (r, c) passed
    | disc == other d                 = walk dr dc next (next : passed)
    | disc == d && not (null passed)  = [passed]
    | otherwise                       = []
   where next = (r + dr, c + dc)
         disc = at board next

legal :: Disc -> Board -> [Square]
legal d board = [ (r, c) | r <- [0 .. side - 1], c <- [0 .. side - 1]
                , at board (r, c) == None && not (null (captured d board (r, c))) ]

moves :: Disc -> Board -> [Square]
moves d board = sort (legal d board)

play :: Disc -> Board -> Square -> Board
play d board square = foldl' (put d) board (square : concat (captured d board square))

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
opening = foldl' (put Black) (foldl' (put White) blank [(2, 2), (3, 3)]) [(2, 3), (3, 2)]
 where blank = replicate side (replicate side None)

bench :: Int -> [Int]
bench n = [game number Black opening | number <- [1 .. n]]

main :: IO ()
main = print (bench 60)
