-- Literals that are malformed.
path = "C:\Users"

word = 'ab'

slash = '\'

greeting = "hello

huge = "\1114112"

lambda = "\u03BB"

{- a comment {- within a comment -}
