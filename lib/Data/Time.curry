--- Points in time, to the second, and their dates in the Gregorian calendar.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns #-}
module Data.Time
  ( ClockTime, CalendarTime (..), ctYear, ctMonth, ctDay, ctHour, ctMin, ctSec, ctTZ
  , getClockTime, getLocalTime, toUTCTime, toCalendarTime, toClockTime, clockTimeToInt
  , calendarTimeToString, toDayString, toTimeString
  , addSeconds, addMinutes, addHours, addDays, addMonths, addYears
  , daysOfMonth, validDate, compareCalendarTime, compareClockTime
  ) where

-- The primitives (runtime/io/clock_time.c) know the two constructors by their names.

--- A point in time.
data ClockTime = CTime Int
  deriving (Eq, Ord, Show, Read)

--- Year, month (1 to 12), day, hour, minute, second, and the seconds by which the time zone is
--- ahead of UTC. `==` and `<` go by the fields; `compareCalendarTime` heeds the zones.
data CalendarTime = CalendarTime Int Int Int Int Int Int Int
  deriving (Eq, Ord, Show, Read)

--- The fields of a `CalendarTime`.
ctYear, ctMonth, ctDay, ctHour, ctMin, ctSec, ctTZ :: CalendarTime -> Int
ctYear  (CalendarTime year _ _ _ _ _ _)   = year
ctMonth (CalendarTime _ month _ _ _ _ _)  = month
ctDay   (CalendarTime _ _ day _ _ _ _)    = day
ctHour  (CalendarTime _ _ _ hour _ _ _)   = hour
ctMin   (CalendarTime _ _ _ _ minute _ _) = minute
ctSec   (CalendarTime _ _ _ _ _ second _) = second
ctTZ    (CalendarTime _ _ _ _ _ _ offset) = offset

--- The present time.
getClockTime :: IO ClockTime
getClockTime external

--- The present time in the local zone.
getLocalTime :: IO CalendarTime
getLocalTime = getClockTime >>= toCalendarTime

--- A time in UTC.
toUTCTime :: ClockTime -> CalendarTime
toUTCTime time = prim_toUTCTime time

--- A time in the local zone, which the variable `TZ` can set.
toCalendarTime :: ClockTime -> IO CalendarTime
toCalendarTime time = prim_toCalendarTime time

--- The point in time of a date. A field beyond its range carries over into the next.
toClockTime :: CalendarTime -> ClockTime
toClockTime date = prim_toClockTime date

--- The seconds since the start of 1970 in UTC, without leap seconds.
clockTimeToInt :: ClockTime -> Int
clockTimeToInt (CTime seconds) = seconds

--- Example: `"Feb 5 13:51:04 2020"`.
calendarTimeToString :: CalendarTime -> String
calendarTimeToString date =
  unwords [take 3 (monthName date), show (ctDay date), toTimeString date, show (ctYear date)]

--- Example: `"February 5, 2020"`.
toDayString :: CalendarTime -> String
toDayString date = monthName date ++ " " ++ show (ctDay date) ++ ", " ++ show (ctYear date)

--- Example: `"13:51:04"`.
toTimeString :: CalendarTime -> String
toTimeString date = padded (ctHour date) ++ ":" ++ padded (ctMin date) ++ ":" ++ padded (ctSec date)
 where padded n = if n >= 0 && n < 10 then '0' : show n else show n

monthName :: CalendarTime -> String
monthName date = names !! (ctMonth date - 1)
 where names = [ "January", "February", "March", "April", "May", "June", "July", "August"
               , "September", "October", "November", "December" ]

--- A time that is so much later, or earlier if the number is negative. A day has 24 hours.
addSeconds, addMinutes, addHours, addDays :: Int -> ClockTime -> ClockTime
addSeconds n (CTime seconds) = CTime (seconds + n)
addMinutes n time = addSeconds (60 * n) time
addHours   n time = addMinutes (60 * n) time
addDays    n time = addHours (24 * n) time

--- The same day and time in UTC, so many months later. It goes to the month within the same year,
--- where days beyond its end carry over, and then applies `addYears`. So from January 31, 2020,
--- both one month and 13 lead to a March 2.
addMonths :: Int -> ClockTime -> ClockTime
addMonths n time = case toUTCTime time of
  CalendarTime year month day hour minute second offset ->
    let (years, index) = (month - 1 + n) `divMod` 12
    in addYears years (toClockTime (CalendarTime year (index + 1) day hour minute second offset))

--- The same day and time in UTC, so many years later. A February 29 may become March 1.
addYears :: Int -> ClockTime -> ClockTime
addYears n time = case toUTCTime time of
  CalendarTime year month day hour minute second offset ->
    toClockTime (CalendarTime (year + n) month day hour minute second offset)

--- The number of days of a month (1 to 12) in a year. Example: `daysOfMonth 2 2020` is 29.
daysOfMonth :: Int -> Int -> Int
daysOfMonth month year = [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31] !! (month - 1)
 where february  = if divides 4 && not (divides 100) || divides 400 then 29 else 28
       divides n = year `mod` n == 0

--- Whether a year, a month and a day make a date. Example: `validDate 2020 2 29`.
validDate :: Int -> Int -> Int -> Bool
validDate year month day = month >= 1 && month <= 12 && day >= 1 && day <= daysOfMonth month year

--- Compares the points in time, whatever their zones.
compareCalendarTime :: CalendarTime -> CalendarTime -> Ordering
compareCalendarTime first second = compare (toClockTime first) (toClockTime second)

--- The same as `compare`.
compareClockTime :: ClockTime -> ClockTime -> Ordering
compareClockTime first second = compare first second

prim_toUTCTime :: ClockTime -> CalendarTime
prim_toUTCTime external

prim_toCalendarTime :: ClockTime -> IO CalendarTime
prim_toCalendarTime external

prim_toClockTime :: CalendarTime -> ClockTime
prim_toClockTime external
