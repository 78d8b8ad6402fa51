-- Rules and alternatives that match the same value.
factorial :: Int -> Int
factorial 0 = 1
factorial n = n * factorial (n - 1)

either' :: Bool -> Bool -> Bool
either' True  _     = True
either' _     True  = True
either' False False = False

sign :: Int -> Int
sign n | n < 0 = -1
sign n | n > 0 = 1

size :: String -> Int
size text = fcase text of
  "a"   -> 1
  []    -> 0
  _ : _ -> 2

rank :: Maybe Bool -> Int
rank value = case value of
  Just b | b -> 0
  Just _     -> 1
  Just False -> 2
  _          -> 3
  Nothing    -> 4
