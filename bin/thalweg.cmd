@echo off
rem Runs Thalweg from an unpacked archive, or from a checkout, which it builds if there is no jar yet.
rem JAVA_HOME chooses the JVM. JAVA_OPTS and THALWEG_OPTS add its options, as in set JAVA_OPTS=-Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -version >nul 2>&1 || goto noJava

set "JAR=%~dp0..\lib\thalweg.jar"
if exist "%JAR%" goto run
set "JAR=%~dp0..\target\thalweg.jar"
if exist "%JAR%" goto run
call mvn -B -q -Dquick -f "%~dp0..\pom.xml" package <nul 1>&2 || goto noBuild

:run
rem The tool writes UTF-8. The console's own code page is put back afterwards; chcp would eat piped input.
set "PAGE="
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul 2^>nul') do set "PAGE=%%p"
chcp 65001 <nul >nul 2>&1
"%JAVA%" -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xlog:disable %JAVA_OPTS% %THALWEG_OPTS% -jar "%JAR%" %*
set "CODE=%ERRORLEVEL%"
if defined PAGE chcp %PAGE% <nul >nul 2>&1
exit /b %CODE%

:noJava
echo thalweg: Java 17 or later is needed: install a JDK, or set JAVA_HOME 1>&2
exit /b 2

:noBuild
echo thalweg: the build failed; it needs Maven on the PATH 1>&2
exit /b 2
