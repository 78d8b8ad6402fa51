--- Command-line options in the GNU style: `-v`, `-vj4`, `--jobs=4`, `--jobs 4`.
--- A long option may be cut to a unique prefix, and `--` ends the options.
module System.Console.GetOpt
  (OptDescr (..), ArgDescr (..), ArgOrder (..), getOpt, getOpt', usageInfo) where

import Data.List (intercalate, isPrefixOf, maximum)

--- An option: its letters, its long names, its argument and its line of help.
data OptDescr a = Option String [String] (ArgDescr a) String

--- No argument, a required one or an optional one. The string names the argument in the help.
data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String

--- What a word that is no option does: it ends the options, is set aside, or becomes an option.
data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a)

data Item a = Found a | Operand String | Unknown String | Mistake String

--- The options, the other words, and a message for each mistake.
getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments = case getOpt' order options arguments of
  (found, operands, strange, mistakes) ->
    (found, operands, mistakes ++ ["unrecognized option `" ++ name ++ "'\n" | name <- strange])

--- The options, the other words, the unknown options, and a message for each other mistake.
getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ( [x | Found x <- items], [word | Operand word <- items]
  , [name | Unknown name <- items], [message | Mistake message <- items] )
 where items = scan order options arguments

scan :: ArgOrder a -> [OptDescr a] -> [String] -> [Item a]
scan _     _       []            = []
scan order options (word : rest) = case word of
  "--"                -> map operand rest
  '-' : '-' : text    -> continue (longOption options text rest)
  '-' : letter : text -> continue (shortOption options letter text rest)
  _                   -> case order of
    RequireOrder -> map Operand (word : rest)
    _            -> operand word : scan order options rest
 where
  continue (item, remaining) = item : scan order options remaining
  operand text = case order of
    ReturnInOrder wrap -> Found (wrap text)
    _                  -> Operand text

longOption :: [OptDescr a] -> String -> [String] -> (Item a, [String])
longOption options text rest = case if null exact then named (name `isPrefixOf`) else exact of
  []                      -> (Unknown ("--" ++ text), rest)
  [Option _ _ argument _] -> case (argument, attached) of
    (NoArg _, Just _) -> (mistake shown "doesn't allow an argument", rest)
    _                 -> takeArgument shown argument attached rest
  several                 -> (ambiguous shown several, rest)
 where
  (name, suffix) = break (== '=') text
  attached = if null suffix then Nothing else Just (tail suffix)
  shown = "--" ++ name
  exact = named (== name)
  named test = [option | option@(Option _ names _ _) <- options, any test names]

-- The letters after an option without an argument are more options.
shortOption :: [OptDescr a] -> Char -> String -> [String] -> (Item a, [String])
shortOption options letter text rest =
  case [option | option@(Option letters _ _ _) <- options, letter `elem` letters] of
    []                       -> (Unknown shown, remaining)
    [Option _ _ (NoArg x) _] -> (Found x, remaining)
    [Option _ _ argument _]  -> takeArgument shown argument attached rest
    several                  -> (ambiguous shown several, remaining)
 where
  shown = ['-', letter]
  attached = if null text then Nothing else Just text
  remaining = if null text then rest else ('-' : text) : rest

takeArgument :: String -> ArgDescr a -> Maybe String -> [String] -> (Item a, [String])
takeArgument _     (NoArg x)          _        rest = (Found x, rest)
takeArgument _     (OptArg make _)    attached rest = (Found (make attached), rest)
takeArgument shown (ReqArg make what) attached rest = case (attached, rest) of
  (Just value, _)   -> (Found (make value), rest)
  (_, value : more) -> (Found (make value), more)
  _                 -> (mistake shown ("requires an argument " ++ what), [])

mistake :: String -> String -> Item a
mistake shown complaint = Mistake ("option `" ++ shown ++ "' " ++ complaint ++ "\n")

ambiguous :: String -> [OptDescr a] -> Item a
ambiguous shown options =
  Mistake (usageInfo ("option `" ++ shown ++ "' is ambiguous; could be one of:") options)

--- A heading, and below it a table of the options.
usageInfo :: String -> [OptDescr a] -> String
usageInfo heading options = unlines (heading : zipWith3 row (padded shorts) (padded longs) helps)
 where
  (shorts, longs, helps) = unzip3 (concatMap usageRows options)
  row short long help = concatMap ("  " ++) [short, long, help]
  padded cells = let width = maximum (map length cells)
                 in [take width (cell ++ repeat ' ') | cell <- cells]

usageRows :: OptDescr a -> [(String, String, String)]
usageRows (Option letters names argument help) =
  zip3 (shorts : repeat "") (longs : repeat "") (if null help then [""] else lines help)
 where
  shorts = intercalate ", " ['-' : letter : suffix " " "" | letter <- letters]
  longs = intercalate ", " ["--" ++ name ++ suffix "=" "=" | name <- names]
  suffix beforeRequired beforeOptional = case argument of
    NoArg _       -> ""
    ReqArg _ what -> beforeRequired ++ what
    OptArg _ what -> "[" ++ beforeOptional ++ what ++ "]"
