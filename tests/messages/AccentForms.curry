data Colour = Red | Grün

café :: Colour
café = Grün

main :: Colour
main = café
