sign n
  | n > 0 = 1
  | else = 0

positive n | n > 0 = True
             otherwise = False

first xs | x : _ =:= xs = x where free x

final xs | ys ++ [x] =:= xs = x where ys, x

type Colour = Red | Green

data Answer = Yes | No deriving Eq, Show

data Person = Person { name :: String age :: Int }

same = \x => x

neither a b = !(a || b)

half = .5

colours = [Red..Green]

main = do
  if True then print 1
  print 2
