-- Finds the hours at which everyone is free. It has a bug and a hot spot, which docs/trace.md finds.
module Main where

import Data.List (sort)
import System.Environment (getArgs)

-- From one hour up to another, counted from the start of the first day.
type Booking = (Int, Int)

diary :: Int -> [Booking]
diary days = [(24 * day + from, 24 * day + to) | day <- [0 .. days - 1], (from, to) <- daily]
  where daily = [(9, 12), (14, 15), (10, 11), (15, 16)]

-- Joins the bookings that overlap or touch. They are in order.
merge :: [Booking] -> [Booking]
merge ((a, b) : (c, d) : rest) | c <= b = merge ((a, d) : rest)
merge (booking : rest) = booking : merge rest
merge [] = []

busy :: [Booking] -> [Booking]
busy bookings = merge (sort bookings)

covers :: Int -> Booking -> Bool
covers hour (from, to) = from <= hour && hour < to

isFree :: [Booking] -> Int -> Bool
isFree bookings hour = not (any (covers hour) (busy bookings))

freeHours :: Int -> [Int]
freeHours days = filter (isFree (diary days)) [24 * day + hour | day <- [0 .. days - 1], hour <- [9 .. 16]]

main :: IO ()
main = do
  arguments <- getArgs
  let hours = freeHours (if null arguments then 1 else read (head arguments))
  putStrLn (show (length hours) ++ " free hours, from " ++ show (take 3 hours))
