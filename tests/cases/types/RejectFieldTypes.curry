-- A field has one type in all constructors.
data Shape = Disc { extent :: Float } | Grid { extent :: Int } -- REJECT extent
