data Suit = Hearts | Spades

main :: IO ()
main = print [Just Hearts]

data Card = Card Suit Int
  deriving Eq

instance Ord Suit where
  _ <= _ = True
