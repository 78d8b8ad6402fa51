size :: [a] -> Int
size []   = 0
size _:xs = 1 + size xs

add :: (Int, Int) -> Int
add x y = x + y

unwrap :: Maybe Int -> Int
unwrap m = case m of
  Nothing -> 0
  Just    -> 1
