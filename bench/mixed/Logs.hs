-- Twin of Logs.curry.
import Data.Char (digitToInt)
import Data.List (foldl', isSuffixOf, stripPrefix)

data Tree = Leaf | Node Tree String Int Tree

entry :: Int -> String
entry i
  | i `mod` 17 == 0 = "# rotated after " ++ show i ++ " requests"
  | otherwise       = unwords [client, method, path, "bytes=" ++ show (r `mod` 9973)]
 where r = (i * 1103515245 + 12345) `mod` 2147483647 `div` 16
       client = "10.0." ++ show (r `mod` 7) ++ "." ++ show (r `mod` 251)
       method = if r `mod` 5 == 0 then "POST" else "GET"
       path = "/" ++ ["shop", "blog", "static", "api"] !! (r `mod` 4) ++ "/page" ++ show (r `mod` 97)
              ++ [".html", ".png", "?user=" ++ show (r `mod` 1000)] !! (r `mod` 3)

-- The page of a request, and the size of its answer.
request :: [String] -> Maybe (String, Int)
request [_, "GET", path, size]
  | Just digits <- stripPrefix "bytes=" size = Just (page path, foldl' (\n d -> 10 * n + digitToInt d) 0 digits)
request _ = Nothing

page :: String -> String
page path | (name, _ : _) <- break (== '?') path = name
          | ".html" `isSuffixOf` path            = take (length path - 5) path
          | otherwise                            = path

add :: Tree -> (String, Int) -> Tree
add Leaf                    (key, n) = Node Leaf key n Leaf
add (Node left k sum right) (key, n) = case compare key k of
  LT -> (\t -> Node t k sum right) $! add left (key, n)
  GT -> Node left k sum $! add right (key, n)
  EQ -> (\total -> Node left k total right) $! sum + n

totals :: Tree -> [(String, Int)] -> [(String, Int)]
totals Leaf                    rest = rest
totals (Node left k sum right) rest = totals left ((k, sum) : totals right rest)

bench :: Int -> (Int, (Int, String))
bench n = (length pages, foldr1 max [(sum, k) | (k, sum) <- pages])
 where text = unlines (map entry [1 .. n])
       pages = totals (foldl' add Leaf [r | Just r <- map (request . words) (lines text)]) []

main :: IO ()
main = print (bench 150000)
