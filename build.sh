#!/bin/sh
# Runs build.ps1 in PowerShell, which is a local dotnet tool: ./build.sh [build|test|lint|formal|api|pack|benchmark] [ARGUMENTS]
set -eu
cd "$(dirname "$0")"
export DOTNET_NOLOGO=1 POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off
dotnet tool restore --verbosity quiet >/dev/null
exec dotnet tool run pwsh -- -NoProfile -File build.ps1 "$@"
