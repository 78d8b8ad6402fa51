import qualified Data.Char as Char
import Data.Maybe (fromJust)

total :: Int
total = sum [1, 2] + fromMaybe 0 (Just (fromJust (Just 3)))

shout :: String -> String
shout = map toUpper

evens :: [Int] -> [Int]
evens = filter (not.odd)
