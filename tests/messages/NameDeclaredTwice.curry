data Light = Red | Amber
data Wine = White | Red

data Person = Person { name :: String }

name :: Light -> String
name _ = "light"

next :: Int
next = let n = 1
           n = n + 1
       in n
