import Data.List (sortBy, sortOn)

main :: IO ()
main = getContents >>= putStr

echo :: IO ()
echo = interact id

sorted :: [Int]
sorted = sortBy compare [2, 1]

halves :: IO ()
halves = mapM_ print [1.0, 1.5 .. 3.0]
