@echo off
rem Starts the Lungbench product that lies beside this script. Nothing is written there.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1 || (
  echo lungbench: Java 17 or later is needed, and there is none on the PATH or in JAVA_HOME 1>&2
  exit /b 1
)
if not defined LUNGBENCH_USER_DIR set "LUNGBENCH_USER_DIR=%LOCALAPPDATA%\lungbench"
for %%L in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "LAUNCHER=%%~fL"

rem Equinox's state is made afresh for each start, so that it is never stale or shared.
:fresh
set "STATE=%TEMP%\lungbench-%RANDOM%-%RANDOM%"
if exist "%STATE%" goto fresh
mkdir "%STATE%" || exit /b 1
rem Lungbench prints UTF-8, so the console has that code page until it ends.
rem chcp would use up the standard input, so it is given none.
set "PAGE="
for /f "tokens=2 delims=:" %%A in ('chcp 2^>nul ^<nul') do for /f "delims=. " %%B in ("%%A") do set "PAGE=%%B"
chcp 65001 >nul 2>&1 <nul
"%JAVA%" -XX:MaxRAMPercentage=50 "-Dlungbench.user.dir=%LUNGBENCH_USER_DIR%\." %JAVA_OPTS% -jar "%LAUNCHER%" ^
  -configuration "%STATE%" -data @noDefault %*
set STATUS=%ERRORLEVEL%
if defined PAGE chcp %PAGE% >nul 2>&1 <nul
rmdir /s /q "%STATE%"
exit /b %STATUS%
