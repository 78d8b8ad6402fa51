-- A functional pattern cannot depend on the function that it is a part of.
inverse (wrap x) = x -- REJECT inverse wrap
wrap x = [inverse x]
