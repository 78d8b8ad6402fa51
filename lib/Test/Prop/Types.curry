--- What a property is made of. Tests import `Test.Prop` instead.
module Test.Prop.Types (Prop (..), PropIO (..), Test (..), Result (..)) where

--- A property is its tests, of which there may be endlessly many.
data Prop = Prop [Test]

--- A property with effects. Given whether to be quiet and its own name,
--- it yields `Nothing` if it holds, and otherwise what went wrong.
data PropIO = PropIO (Bool -> String -> IO (Maybe String))

--- A result, the arguments that led to it, and its labels.
data Test = Test Result [String] [String]

--- A test is discarded, holds, or fails on the values shown. It is `Ambigious` if its check gave
--- several answers on these values, or none because it cannot be carried out.
data Result = Undef | Ok | Falsified [String] | Ambigious [Bool] [String]
