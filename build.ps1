<#
.SYNOPSIS
    build.ps1 [build|test|lint|formal|api|pack|benchmark] [ARGUMENTS]

.DESCRIPTION
    build      Builds everything in Release.
    test       Lints, builds the verified checker, then runs the tests.
               Arguments go to `dotnet test`, as in: test --filter Nauty
    lint       Builds with the analyzers and checks the formatting.
    formal     Proves the verified checker sound, and builds it as artifacts/formal/symbreak-check.
    api        Adds new public members to the PublicAPI.Unshipped.txt files.
    pack       Writes the tool, the self-contained archive and the libraries to artifacts/packages.
    benchmark  Runs a benchmark; without arguments, lists them.
#>
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
Set-Location $PSScriptRoot

$solution = 'Symbreak.Actors.sln'
$target = if ($args.Count -gt 0) { $args[0] } else { 'build' }
$rest = @($args | Select-Object -Skip 1)

$testPackages = 'nauty', 'cadical', 'coinor-cbc', 'glpk-utils', 'postgresql', 'pgbouncer', 'binutils', 'chromium',
    'shellcheck'
$formalPackages = 'coq', 'libcoq-core-ocaml-dev', 'libzarith-ocaml-dev', 'libzip-ocaml-dev', 'ocaml-findlib', 'ocp-indent', 'make'

function Invoke-Checked {
    $arguments = @($args | Select-Object -Skip 1)
    & $args[0] @arguments
    if ($LASTEXITCODE -ne 0) { exit $LASTEXITCODE }
}

function Invoke-Build {
    Invoke-Checked dotnet build $solution -c Release -v quiet
}

function Invoke-Lint {
    Invoke-Build
    Invoke-Checked dotnet format $solution --verify-no-changes --no-restore
    if (Test-Programs make ocp-indent) { Invoke-Checked make -s -C formal lint }
    $scripts = @('.ci/run', 'symbreak') + (Get-Item *.sh, tests/*.sh, config/*.sbatch).FullName
    if (Test-Programs shellcheck) { Invoke-Checked shellcheck @scripts }
}

function Test-Programs {
    -not ($args | Where-Object { -not (Get-Command $_ -CommandType Application -ErrorAction Ignore) })
}

function Invoke-Formal {
    if (-not (Test-Programs make coqc ocamlfind)) {
        [Console]::Error.WriteLine("The verified checker needs Coq 8.16 and OCaml. Debian's packages are: $formalPackages")
        exit 1
    }
    Invoke-Checked make -s -C formal
}

# The analyzer's messages spell each new member as its file must. Its own code fix mends only one project a run.
function Add-PublicApi {
    $log = dotnet build src/Actors -c Release -v quiet --no-incremental '-tl:off' '-p:WarningsNotAsErrors=RS0016'
    $code = $LASTEXITCODE
    foreach ($line in $log | Sort-Object -Unique -CaseSensitive) {
        if ($line -match "RS0016: [^']*'(?<member>.*)'.*\[(?<project>.*\.csproj)\]") {
            $file = Join-Path (Split-Path $Matches.project) 'PublicAPI.Unshipped.txt'
            Add-Content $file "$($Matches.member)`n" -NoNewline
            "Added $($Matches.member)"
        }
        elseif ($line -match ': error ') { $line }
    }
    exit $code
}

# The Debian packages among these that are not installed. Other systems are left to their owners.
function Get-MissingPackages($packages) {
    if (-not (Test-Programs apt-get dpkg-query)) { return }
    $packages | Where-Object { (dpkg-query --show '--showformat=${db:Status-Status}' $_ 2>$null) -ne 'installed' }
}

function Install-Packages($packages) {
    $missing = @(Get-MissingPackages $packages)
    if ($missing.Count -eq 0) { return }
    if ((id -u) -ne '0') {
        Write-Warning "Some packages are missing. To get them: sudo apt-get install $missing"
        return
    }
    $env:DEBIAN_FRONTEND = 'noninteractive'
    apt-get update -qq
    apt-get install -qq --no-install-recommends @missing
    if ($LASTEXITCODE -ne 0) { Write-Warning "Could not install $missing." }
}

# The tests compare Symbreak with real programs. A test whose program is missing is skipped and counted as skipped.
function Invoke-Test {
    Install-Packages ($testPackages + $formalPackages)
    Invoke-Lint
    if ((Test-Programs make coqc ocamlfind) -and -not (Get-MissingPackages $formalPackages)) { Invoke-Formal }
    $results = 'artifacts/test-results'
    Remove-Item $results -Recurse -Force -ErrorAction Ignore

    # One project at a time, since the tests of each keep all the cores busy.
    dotnet test $solution -c Release --no-build '-m:1' --logger trx --results-directory $results @rest
    $code = $LASTEXITCODE
    $outcomes = @(Get-ChildItem $results -Filter *.trx -ErrorAction Ignore |
        Select-Xml -XPath '//t:UnitTestResult/@outcome' -Namespace @{ t = 'http://microsoft.com/schemas/VisualStudio/TeamTest/2010' } |
        ForEach-Object { $_.Node.Value })
    $passed = @($outcomes -eq 'Passed').Count
    $skipped = @($outcomes -eq 'NotExecuted').Count
    "$passed passed, $($outcomes.Count - $passed - $skipped) failed" + $(if ($skipped) { ", $skipped skipped" })
    exit $code
}

switch ($target) {
    'build' { Invoke-Build }
    'lint' { Invoke-Lint }
    'formal' {
        Install-Packages $formalPackages
        Invoke-Formal
    }
    'api' { Add-PublicApi }
    'test' { Invoke-Test }
    'pack' { & ./packaging/pack.ps1 }
    'benchmark' {
        Invoke-Checked dotnet build benchmarks/Symbreak.Benchmarks -c Release -v quiet
        Invoke-Checked dotnet artifacts/bin/Symbreak.Benchmarks/release/Symbreak.Benchmarks.dll @rest
    }
    default {
        $targets = 'build, test, lint, formal, api, pack and benchmark'
        [Console]::Error.WriteLine("There is no target '$target'. The targets are $targets.")
        exit 2
    }
}
