module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Prelude

getCPUTime :: IO Integer
getCPUTime = primCPUTime

cpuTimePrecision :: Integer
cpuTimePrecision = 1000000
