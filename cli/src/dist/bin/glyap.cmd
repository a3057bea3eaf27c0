@echo off
rem Runs an installed glyap. It needs Java 17 or newer, and honours JAVA_HOME and JAVA_OPTS.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java's own messages would go to standard output, among the replies.
set "LOG="
if "%~1"=="batch" set "LOG=-Xlog:disable -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr"
"%JAVA%" -XX:MaxRAMPercentage=75 %LOG% %JAVA_OPTS% -jar "%~dp0..\glyap.jar" %*
exit /b %ERRORLEVEL%
