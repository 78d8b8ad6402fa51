data Coin = Coin

instance Eq Coin where
  _ == _ = "yes"
  compare _ _ = EQ

instance Show Coin where
  shwo _ = "coin"

class Render a where
  render :: a -> String

instance Render String where
  render = id
