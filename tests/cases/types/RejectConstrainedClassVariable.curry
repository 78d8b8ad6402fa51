-- A method cannot ask more of the variable of its class.
class Container a where
  holds :: Eq a => a -> a -> Bool -- REJECT Container Eq
