--- Finds the best of all routes. The search is written for one route;
--- a set function collects its results, so that ordinary code can compare them.
module Routes where

import Control.Search.SetFunctions

data City = Hamburg | Kiel | Berlin | Leipzig | Munich
 deriving (Eq, Ord, Show)

--- Any train from a city: where it goes, and how many minutes it takes.
train :: City -> (City, Int)
train Kiel    = (Hamburg, 70) ? (Berlin, 200)
train Hamburg = (Berlin, 105) ? (Munich, 380)
train Berlin  = (Leipzig, 75) ? (Munich, 270)
train Leipzig = (Munich, 190)
train Munich  = failed

--- Any route, with its total time.
route :: City -> City -> (Int, [City])
route from to
  | from == to = (0, [to])
  | otherwise  = let (next, minutes) = train from
                     (rest, stops)   = route next to
                 in (minutes + rest, from : stops)

main :: IO ()
main = do
  let routes = sortValues (set2 route Kiel Munich)
  putStrLn (show (length routes) ++ " routes; the fastest:")
  print (head routes)

-- >>> main
-- @@ ordered
-- 5 routes; the fastest:
-- (440,[Kiel,Hamburg,Berlin,Leipzig,Munich])
