-- Text that was pasted from a paper.
greeting = “hello”

identity :: a → a

decrement n = n − 1

hidden = 1​ + 2

price = 3 €
