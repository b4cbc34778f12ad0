module System.IO.Error
  ( IOError, IOErrorType, ioError, userError, mkIOError, annotateIOError, catchIOError, tryIOError, modifyIOError
  , ioeGetErrorType, ioeGetLocation, ioeGetErrorString, ioeGetHandle, ioeGetFileName
  , ioeSetErrorType, ioeSetLocation, ioeSetErrorString, ioeSetHandle, ioeSetFileName
  , alreadyExistsErrorType, isAlreadyExistsErrorType, isAlreadyExistsError
  , doesNotExistErrorType, isDoesNotExistErrorType, isDoesNotExistError
  , alreadyInUseErrorType, isAlreadyInUseErrorType, isAlreadyInUseError
  , fullErrorType, isFullErrorType, isFullError
  , eofErrorType, isEOFErrorType, isEOFError
  , illegalOperationErrorType, isIllegalOperationErrorType, isIllegalOperation
  , permissionErrorType, isPermissionErrorType, isPermissionError
  , resourceVanishedErrorType, isResourceVanishedErrorType, isResourceVanishedError
  , userErrorType, isUserErrorType, isUserError
  ) where

import Base
import Internal.Alternative

mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind location handle file = IOError handle kind location [] file

annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError e location handle file =
  e { errorLocation = location, errorHandle = handle <|> errorHandle e, errorFile = file <|> errorFile e }

tryIOError :: IO a -> IO (Either IOError a)
tryIOError action = catchIOError (fmap Right action) (return . Left)

modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError change action = catchIOError action (ioError . change)

ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType = errorKind

ioeGetLocation, ioeGetErrorString :: IOError -> String
ioeGetLocation = errorLocation
ioeGetErrorString e = if isUserError e then errorDescription e else show (errorKind e)

ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle = errorHandle

ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName = errorFile

ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType e kind = e { errorKind = kind }

ioeSetLocation, ioeSetErrorString, ioeSetFileName :: IOError -> String -> IOError
ioeSetLocation e location = e { errorLocation = location }
ioeSetErrorString e description = e { errorDescription = description }
ioeSetFileName e file = e { errorFile = Just file }

ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle e handle = e { errorHandle = Just handle }

-- The kinds of errors

alreadyExistsErrorType :: IOErrorType
alreadyExistsErrorType = IOErrorType "already exists"

isAlreadyExistsErrorType :: IOErrorType -> Bool
isAlreadyExistsErrorType kind = kind == alreadyExistsErrorType

isAlreadyExistsError :: IOError -> Bool
isAlreadyExistsError e = isAlreadyExistsErrorType (errorKind e)

doesNotExistErrorType :: IOErrorType
doesNotExistErrorType = IOErrorType "does not exist"

isDoesNotExistErrorType :: IOErrorType -> Bool
isDoesNotExistErrorType kind = kind == doesNotExistErrorType

isDoesNotExistError :: IOError -> Bool
isDoesNotExistError e = isDoesNotExistErrorType (errorKind e)

alreadyInUseErrorType :: IOErrorType
alreadyInUseErrorType = IOErrorType "resource busy"

isAlreadyInUseErrorType :: IOErrorType -> Bool
isAlreadyInUseErrorType kind = kind == alreadyInUseErrorType

isAlreadyInUseError :: IOError -> Bool
isAlreadyInUseError e = isAlreadyInUseErrorType (errorKind e)

fullErrorType :: IOErrorType
fullErrorType = IOErrorType "resource exhausted"

isFullErrorType :: IOErrorType -> Bool
isFullErrorType kind = kind == fullErrorType

isFullError :: IOError -> Bool
isFullError e = isFullErrorType (errorKind e)

eofErrorType :: IOErrorType
eofErrorType = IOErrorType "end of file"

isEOFErrorType :: IOErrorType -> Bool
isEOFErrorType kind = kind == eofErrorType

isEOFError :: IOError -> Bool
isEOFError e = isEOFErrorType (errorKind e)

illegalOperationErrorType :: IOErrorType
illegalOperationErrorType = IOErrorType "illegal operation"

isIllegalOperationErrorType :: IOErrorType -> Bool
isIllegalOperationErrorType kind = kind == illegalOperationErrorType

isIllegalOperation :: IOError -> Bool
isIllegalOperation e = isIllegalOperationErrorType (errorKind e)

permissionErrorType :: IOErrorType
permissionErrorType = IOErrorType "permission denied"

isPermissionErrorType :: IOErrorType -> Bool
isPermissionErrorType kind = kind == permissionErrorType

isPermissionError :: IOError -> Bool
isPermissionError e = isPermissionErrorType (errorKind e)

resourceVanishedErrorType :: IOErrorType
resourceVanishedErrorType = IOErrorType "resource vanished"

isResourceVanishedErrorType :: IOErrorType -> Bool
isResourceVanishedErrorType kind = kind == resourceVanishedErrorType

isResourceVanishedError :: IOError -> Bool
isResourceVanishedError e = isResourceVanishedErrorType (errorKind e)

userErrorType :: IOErrorType
userErrorType = IOErrorType "user error"

isUserErrorType :: IOErrorType -> Bool
isUserErrorType kind = kind == userErrorType

isUserError :: IOError -> Bool
isUserError e = isUserErrorType (errorKind e)
