@echo off
rem Runs an installed glyap. It needs Java 17 or newer, and honours JAVA_HOME and JAVA_OPTS.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=75 %JAVA_OPTS% -jar "%~dp0..\glyap.jar" %*
exit /b %ERRORLEVEL%
