cost :: Bool -> Int
cost True  = fee
cost False = fee + 1
  where fee = 5
