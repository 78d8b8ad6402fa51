--- An everyday program: prints the three most frequent words of its input.
module WordCount where

import Data.Char (isAlpha, toLower)
import Data.List (group, sort)
import System.IO (hGetContents, stdin)

frequencies :: String -> [(Int, String)]
frequencies text = [(length same, head same) | same <- group (sort (words (map normalise text)))]
 where normalise c = if isAlpha c then toLower c else ' '

main :: IO ()
main = do
  text <- hGetContents stdin
  mapM_ report (take 3 (reverse (sort (frequencies text))))
 where report (count, word) = putStrLn (show count ++ " " ++ word)

-- >>> main
-- @@ ordered
-- << To be, or not to be:
-- << to ask.
-- 3 to
-- 2 be
-- 1 or
