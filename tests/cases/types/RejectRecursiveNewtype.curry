-- A newtype is erased, so it cannot contain itself.
newtype Stream = Stream (Int, Stream) -- REJECT Stream data
