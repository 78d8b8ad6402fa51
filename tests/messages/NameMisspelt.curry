data Colour = Red | Green

size :: [a] -> Int
size items = lenght itmes

favourite :: Colour
favourite = Gren

hue :: Colour
hue = Colour
