total :: [Int] -> Int
total ns = foldr (+) 0

showLength :: String -> IO ()
showLength s = print length s

greet :: IO ()
greet =
  putStrLn "hello"
  putStrLn "world"
