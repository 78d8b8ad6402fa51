-- A local signature cannot promise any type for a value from outside.
constant x = get ()
  where get :: () -> a
        get _ = x -- REJECT get
