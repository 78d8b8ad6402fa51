describe :: [a] -> String
describe items = if length items then "some" else "none"

odds :: [Int] -> [Int]
odds ns = [n | n <- ns, n `mod` 2]
