data Person = Person { name :: String, age :: Int }

ada :: Person
ada = Person { name = "Ada", aeg = 36 }

rename :: Person -> Person
rename person = person { name = 'B' }

nameless :: Person
nameless = Person { age = 1 }
