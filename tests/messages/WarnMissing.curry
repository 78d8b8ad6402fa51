-- Values that nothing matches.
data Light = Red | Amber | Green

data Digit = D0 | D1 | D2 | D3 | D4 | D5 | D6 | D7 | D8 | D9

wait :: Light -> Int
wait Red   = 30
wait Green = 0

isZero :: Digit -> Bool
isZero D0 = True

second :: [Maybe a] -> a
second (_ : Just x : _) = x

(<&>) :: Bool -> Bool -> Bool
True  <&> True = True
False <&> _    = False

name :: (Int, Char) -> String
name pair = case pair of
  (0, _)   -> "none"
  (_, 'a') -> "some"

-- A default rule, a functional pattern and guards leave nothing to say.
lookUp :: Light -> Int
lookUp Red = 1
lookUp'default _ = 0

final :: [Int] -> Int
final []         = 0
final (_ ++ [x]) = x

positive :: Int -> Int
positive n | n > 0 = n
