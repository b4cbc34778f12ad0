import Check
import Data.Word
import System.IO
import Text.Printf

newtype Money = Money Int

instance PrintfArg Money where
  formatArg (Money cents) format = formatString ('$' : show cents) format { fmtChar = 's' }

main :: IO ()
main = do
  each [ [printf format n | n <- [0, 42, -42 :: Int]] :: [String]
       | format <- words "%d %5d %-5d| %05d %+d %+05d %.3d %8.3d %08.3d %.0d %x %#X %#o %#b %#06x %hhx %u %v %ld %s" ++ ["% d"] ]
  each [ [printf format x | x <- [0, 0.05, 2.5, -12.345, 1e7, 123456789, 0 / 0, -1 / 0 :: Double]] :: [String]
       | format <- words "%f %.2f %8.2f %-8.1f| %08.2f %+.1f %.0f %#.0f %.f %e %.2e %E %.0e %g %.2g %G %v %F %d" ]
  each [printf format "abc" :: String | format <- words "%s %5s %-5s| %.2s %05s %v %d %%%s%% % %5 %s%s none"]
  each [printf "%c %3c %d %c" 'a' 'b' 'c' (65 :: Int), printf "%*d|%-*d|%.*f" (4 :: Int) (1 :: Int) (3 :: Int) (2 :: Int) (1 :: Int) (2.55 :: Float) :: String]
  each [printf "%d %x %5s" (2 ^ 70 :: Integer) (255 :: Word8) (Money 3), printf "%x" (-1 :: Integer) :: String]
  printf "plain\n"
  printf "%s=%d\n" "n" (length "ab") >>= \result -> print (result :: ())
  hPrintf stdout "%.1f%%\n" (99.5 :: Double)
