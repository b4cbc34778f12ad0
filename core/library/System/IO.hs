module System.IO
  ( IO, FilePath, Handle, IOMode (..), BufferMode (..), SeekMode (..), HandlePosn, TextEncoding, fixIO
  , stdin, stdout, stderr, withFile, openFile, withBinaryFile, openBinaryFile, hClose
  , readFile, readFile', writeFile, appendFile, hFileSize, hSetFileSize, hIsEOF, isEOF
  , hSetBuffering, hGetBuffering, hFlush, hGetPosn, hSetPosn, hSeek, hTell
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho, hGetEcho, hShow
  , hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents'
  , hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn
  , hSetBinaryMode, hSetEncoding, utf8, latin1, char8, localeEncoding
  ) where

import Base
import Control.Monad.Fix

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode deriving (Eq, Ord, Enum, Ix, Show, Read)

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd deriving (Eq, Ord, Enum, Ix, Show, Read)

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int) deriving (Eq, Ord, Show, Read)

stdout, stderr :: Handle
stdout = primRunIO (newHandle 1 "<stdout>" False True)
stderr = primRunIO (newHandle 2 "<stderr>" False True)

fixIO :: (a -> IO a) -> IO a
fixIO f = mfix f

-- Files

openFile, openBinaryFile :: FilePath -> IOMode -> IO Handle
openFile path mode = openHandle "openFile" path (fromEnum mode)
openBinaryFile path mode = openHandle "openBinaryFile" path (fromEnum mode) >>= \h -> hSetBinaryMode h True >> return h

withFile, withBinaryFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path mode use = openFile path mode >>= \handle -> use handle `finally` hClose handle
withBinaryFile path mode use = openBinaryFile path mode >>= \handle -> use handle `finally` hClose handle

-- An operation of `primControl`, on a handle that must be open.
controlOpen :: String -> Handle -> Int -> Int -> IO Int
controlOpen function handle operation argument =
  requireOpen function handle >> control function handle operation argument

requireOpen :: String -> Handle -> IO ()
requireOpen function handle = require function handle True ""

hFileSize :: Handle -> IO Integer
hFileSize handle = fmap toInteger (controlOpen "hFileSize" handle 5 0)

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle size = () <$ controlOpen "hSetFileSize" handle 6 (fromInteger size)

-- Positions

data HandlePosn = HandlePosn Handle Integer deriving Eq

instance Show HandlePosn where
  show (HandlePosn handle offset) = show handle ++ " at position " ++ show offset

hTell :: Handle -> IO Integer
hTell handle = do
  streamAt <- controlOpen "hGetPosn" handle 4 0
  ahead <- primReadIORef (handleAhead handle)
  binary <- primReadIORef (handleBinary handle)
  return (toInteger (streamAt - (if binary then length ahead else length (concatMap encoded ahead))))

-- The bytes of a character in UTF-8.
encoded :: Char -> String
encoded c
  | n < 0x80 = [c]
  | n < 0x800 = bytes 0xC0 1
  | n < 0x10000 = bytes 0xE0 2
  | otherwise = bytes 0xF0 3
  where
    n = ord c
    bytes :: Int -> Int -> String
    bytes lead more =
      chr (lead + div n (64 ^ more)) : [chr (0x80 + mod (div n (64 ^ k)) 64) | k <- [more - 1, more - 2 .. 0]]

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = do
  requireOpen "hSeek" handle
  origin <- case mode of { AbsoluteSeek -> return 0; RelativeSeek -> hTell handle; SeekFromEnd -> hFileSize handle }
  _ <- control "hSeek" handle 3 (fromInteger (origin + offset))
  primWriteIORef (handleAhead handle) []

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle offset) = hSeek handle AbsoluteSeek offset

-- Gives a file back what has been read ahead of its handle.
catchUp :: Handle -> IO ()
catchUp handle = primReadIORef (handleAhead handle) >>= \ahead ->
  if null ahead || isStandard handle then return () else hSeek handle RelativeSeek 0

-- Properties

isStandard :: Handle -> Bool
isStandard handle = handleStream handle <= 2

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho :: Handle -> IO Bool
hIsOpen handle = fmap (\state -> case state of { Open -> True; _ -> False }) (primReadIORef (handleState handle))
hIsClosed handle = fmap (\state -> case state of { Closed -> True; _ -> False }) (primReadIORef (handleState handle))
hIsReadable handle = handleReads handle <$ requireOpen "hIsReadable" handle
hIsWritable handle = handleWrites handle <$ requireOpen "hIsWritable" handle
hIsSeekable handle = not (isStandard handle) <$ requireOpen "hIsSeekable" handle
hIsTerminalDevice handle = False <$ requireOpen "hIsTerminalDevice" handle
hGetEcho handle = hIsTerminalDevice handle

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle _ = requireOpen "hSetEcho" handle

hShow :: Handle -> IO String
hShow handle = return (show handle)

-- Buffers. The modes that have been set are only remembered: the streams do their own buffering.

bufferModes :: IORef [(Handle, BufferMode)]
bufferModes = primRunIO (primNewIORef [])

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = do
  requireOpen "hSetBuffering" handle
  modes <- primReadIORef bufferModes
  primWriteIORef bufferModes ((handle, mode) : filter ((/= handle) . fst) modes)

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle =
  requireOpen "hGetBuffering" handle >> fmap (maybe initial id . lookup handle) (primReadIORef bufferModes)
  where initial = if isStandard handle then NoBuffering else BlockBuffering Nothing

hFlush :: Handle -> IO ()
hFlush handle = require "hFlush" handle (handleWrites handle) "writing" <* control "hFlush" handle 1 0

-- Encodings

data TextEncoding = TextEncoding String Bool

instance Show TextEncoding where
  show (TextEncoding name _) = name

utf8, localeEncoding, latin1, char8 :: TextEncoding
utf8 = TextEncoding "UTF-8" False
localeEncoding = utf8
latin1 = TextEncoding "ISO-8859-1" True
char8 = TextEncoding "char8" True

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle (TextEncoding _ binary) = hSetBinaryMode handle binary

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle binary = do
  catchUp handle
  _ <- controlOpen "hSetBinaryMode" handle 2 (fromEnum binary)
  primWriteIORef (handleBinary handle) binary

-- Reading

peekLine :: String -> Handle -> IO String
peekLine function handle = takeLine function handle >>= \line -> line <$ primWriteIORef (handleAhead handle) line

hIsEOF, hReady :: Handle -> IO Bool
hIsEOF handle = fmap null (peekLine "hIsEOF" handle)
hReady handle = hWaitForInput handle 0

isEOF :: IO Bool
isEOF = hIsEOF stdin

peekChar :: String -> Handle -> IO Char
peekChar function handle = peekLine function handle >>= \line ->
  if null line then handleError function handle "end of file" [] else return (head line)

hLookAhead :: Handle -> IO Char
hLookAhead handle = peekChar "hLookAhead" handle

hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle _ = True <$ peekChar "hWaitForInput" handle

hGetContents' :: Handle -> IO String
hGetContents' handle = hGetContents handle >>= \text -> length text `seq` return text

getContents' :: IO String
getContents' = hGetContents' stdin

readFile' :: FilePath -> IO String
readFile' path = openFile path ReadMode >>= hGetContents'

-- Writing

write :: String -> Handle -> String -> IO ()
write function handle text = do
  require function handle (handleWrites handle) "writing"
  if handleReads handle then catchUp handle else return ()
  primWrite (handleStream handle) text

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = write "hPutChar" handle [c]

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr handle text = write "hPutStr" handle text
hPutStrLn handle text = hPutStr handle text >> primWrite (handleStream handle) "\n"

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)
