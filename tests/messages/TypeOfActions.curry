echo :: IO ()
echo = do
  let line = getLine
  putStrLn line

count :: IO Int
count = do
  line <- getLine
  n <- length line
  return n

greet :: String -> IO ()
greet name = putStrLn "Hello, " ++ name

printAll :: [Int] -> IO ()
printAll ns = mapM print ns
