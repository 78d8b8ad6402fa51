{-# LANGUAGE FlexibleContexts #-}
data Nest f a = Nest (f a) (Nest f [a])
  deriving Eq
