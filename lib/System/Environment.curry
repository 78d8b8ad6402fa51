--- The command line, environment variables and the machine.
module System.Environment
  (getArgs, getProgName, getEnv, setEnv, unsetEnv, getHostname, isPosix, isWindows) where

--- The arguments, without the program's name.
getArgs :: IO [String]
getArgs external

--- The program's name, without its folder.
getProgName :: IO String
getProgName external

--- The value of a variable, or `""` if it is not set.
getEnv :: String -> IO String
getEnv external

--- Sets a variable, also for the commands that the program starts.
setEnv :: String -> String -> IO ()
setEnv external

unsetEnv :: String -> IO ()
unsetEnv external

getHostname :: IO String
getHostname external

isPosix :: Bool
isPosix = True

isWindows :: Bool
isWindows = False
