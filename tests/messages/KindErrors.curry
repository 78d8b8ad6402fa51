size :: Maybe -> Int
size _ = 0

add :: Int Int -> Int
add = failed

same :: Eq -> Bool
same _ = True

data Colour = Red

instance Functor Colour
