-- An instance for a synonym needs an extension.
type Count = Int

class Size a

instance Size Count -- REJECT Count FlexibleInstances
