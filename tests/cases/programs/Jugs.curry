-- Measure 4 litres with jugs of 3 and 5. The moves go round in circles, so a depth-first search never ends.
-- A breadth-first search finds a shortest plan, and the fair search finds one too.

data Move = FillSmall | FillLarge | EmptySmall | EmptyLarge | SmallIntoLarge | LargeIntoSmall

type Jugs = (Int, Int)

after :: Jugs -> Move -> Jugs
after (_, large)     FillSmall      = (3, large)
after (small, _)     FillLarge      = (small, 5)
after (_, large)     EmptySmall     = (0, large)
after (small, _)     EmptyLarge     = (small, 0)
after (small, large) SmallIntoLarge = let poured = min small (5 - large) in (small - poured, large + poured)
after (small, large) LargeIntoSmall = let poured = min large (3 - small) in (small + poured, large - poured)

--- Any moves that leave the amount in the large jug. A move is a free variable until `after` needs it.
plan :: Int -> Jugs -> [Move]
plan wanted jugs
  | snd jugs == wanted = []
  | next /= jugs       = move : plan wanted next
 where move free
       next = after jugs move

main :: [Move]
main = plan 4 (0, 0)

-- >>> main
-- @@ --bfs --first
-- [FillLarge,LargeIntoSmall,EmptySmall,LargeIntoSmall,FillLarge,LargeIntoSmall]

-- >>> snd (foldl after (0, 0) $## main)
-- @@ --fair --first
-- 4
