--- Running commands, and ending or pausing the program.
module System.Process (getPID, system, exitWith, sleep) where

--- The number of this process.
getPID :: IO Int
getPID external

--- Runs a command in `/bin/sh`, waits for it, and gives its exit status: 128 plus the signal's
--- number if one ended it. The shell splits and expands the text, so quote what came from outside.
system :: String -> IO Int
system command = prim_system command

--- Ends the program with an exit status, of which the lowest 8 bits count. Output is flushed, and
--- no `catch` sees it.
exitWith :: Int -> IO a
exitWith status = prim_exitWith status

--- Waits for so many seconds.
sleep :: Int -> IO ()
sleep seconds = prim_sleep seconds

-- The public package has the same primitives (runtime/io/process.c).

prim_system :: String -> IO Int
prim_system external

prim_exitWith :: Int -> IO a
prim_exitWith external

prim_sleep :: Int -> IO ()
prim_sleep external
