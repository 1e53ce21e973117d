# Fails unless every native file of the Linux application in a folder can be loaded on the oldest systems that it is for:
# those with glibc 2.28 and the C++ library of GCC 8, such as Rocky Linux 8 and Debian 10. It needs readelf, from binutils.
param([Parameter(Mandatory)] [string] $Application)
$ErrorActionPreference = 'Stop'
Set-StrictMode -Version Latest

$newest = @{ GLIBC = [version] '2.28'; GLIBCXX = [version] '3.4.25'; CXXABI = [version] '1.3.11'; GCC = [version] '7.0.0' }
$system = '^(lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+)\.so\.\d|ld-linux.*)$'

# A library may need more if the product has another to fall back on: see SqliteFallback.cs.
$fallbacks = @{ 'libe_sqlite3.so' = 'libe_sqlite3-glibc2.28.so' }

function Test-Elf($file) {
    $stream = $file.OpenRead()
    try { (1..4).ForEach({ $stream.ReadByte() }) -join ' ' -eq '127 69 76 70' } finally { $stream.Dispose() }
}

function Test-Version($name) {
    $name -match '^([A-Z]+)_(\d+(\.\d+)+)$' -and $newest[$Matches[1]] -and [version] $Matches[2] -le $newest[$Matches[1]]
}

$files = @(Get-ChildItem -LiteralPath $Application -File | Where-Object { Test-Elf $_ })
if ($files.Count -eq 0) { throw "$Application has no native files." }
$names = $files.Name
$env:LC_ALL = 'C'
$report = readelf --wide --dynamic --version-info $files.FullName
if ($LASTEXITCODE -ne 0) { throw 'readelf failed.' }

$file = $names[0]
$faults = switch -Regex ($report -match '^File: |\(NEEDED\)|File: \S+ +Cnt:|Name: \S+ +Flags:') {
    '^File: (.*)' { $file = Split-Path $Matches[1] -Leaf; continue }
    '\(NEEDED\).*\[(.*)\]' {
        $library = $Matches[1]
        if ($library -notin $names -and $library -notmatch $system) { "$file needs $library, which is not packed." }
        continue
    }
    'File: (\S+)' { $library = $Matches[1]; continue }
    'Name: (\S+)' {
        $version = $Matches[1]
        if ($library -notin $names -and $fallbacks[$file] -notin $names -and -not (Test-Version $version)) {
            "$file needs $version of $library."
        }
    }
}

if ($faults) {
    $faults | ForEach-Object { [Console]::Error.WriteLine($_) }
    throw "The application would not run with glibc $($newest.GLIBC)."
}
"The $($files.Count) native files suit glibc $($newest.GLIBC)."
