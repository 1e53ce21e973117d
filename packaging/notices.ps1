# Prints the third-party notices of the application in a folder: each package and component that it ships, with its
# copyright, and then once each the texts of their licences. It fails if it has no text for something that is shipped.
param([Parameter(Mandatory)] [string] $Application)
$ErrorActionPreference = 'Stop'
Set-StrictMode -Version Latest

function Read-Json($file) { Get-Content -LiteralPath $file -Raw | ConvertFrom-Json -AsHashtable }

$manifest = Read-Json "$Application/symbreak.deps.json"
$caches = (Read-Json "$PSScriptRoot/../artifacts/obj/Symbreak.Host/project.assets.json").packageFolders.Keys
$texts = [ordered]@{}
$runtimeFiles = @()

function Add-Text($file, $title) {
    $text = Get-Content -LiteralPath $file -Raw
    if ($title -notin $texts[$text]) { $texts[$text] += @($title) }
}

function Add-Licence($name, $user) {
    $file = "$PSScriptRoot/licences/$name.txt"
    if (-not (Test-Path -LiteralPath $file)) { throw "$user is under '$name', whose text is not in packaging/licences." }
    Add-Text $file "The licence $name"
}

'Symbreak is under the MIT licence. It ships with the software below, and changes none of it but to compile it ahead of time.'
'The texts of the licences follow the list. The copyright notice that a text asks for is the one in the list.'
''
foreach ($library in $manifest.targets[$manifest.runtimeTarget.name].GetEnumerator()) {
    $type = $manifest.libraries[$library.Key].type
    $assets = $library.Value
    if ($type -notin 'package', 'runtimepack' -or -not ($assets['runtime'] -or $assets['native'])) { continue }
    if ($type -eq 'runtimepack') { $runtimeFiles += $assets['native'].Keys }
    $package = $library.Key -replace '^runtimepack\.'
    $folder = $caches | ForEach-Object { Join-Path $_ $package.ToLowerInvariant() } | Where-Object { Test-Path $_ } |
        Select-Object -First 1
    if (-not $folder) { throw "The package $package is not in the NuGet cache." }

    $metadata = ([xml](Get-Content "$folder/*.nuspec" -Raw)).package['metadata']
    $package -replace '/', ' '
    foreach ($field in 'license', 'copyright', 'authors', 'projectUrl') {
        if ($metadata[$field]) { "    ${field}: $($metadata[$field].InnerText)" }
    }
    $licence = $metadata['license']
    if (-not $licence) { throw "The package $package names no licence." }
    if ($licence.GetAttribute('type') -eq 'file') { Add-Text "$folder/$($licence.InnerText)" "$package/$($licence.InnerText)" }
    else { Add-Licence $licence.InnerText $package }
    foreach ($file in Get-ChildItem $folder -File | Where-Object Name -Match 'licen[cs]e|notice') {
        Add-Text $file.FullName "$package/$($file.Name)"
    }
}

$components = (Import-PowerShellDataFile "$PSScriptRoot/components.psd1").Components
foreach ($component in $components) {
    "$($component.Name), in $($component.Files -join ', ')"
    "    license: $($component.Licence)"
    "    copyright: $($component.Copyright)"
    "    source code: $($component.Source)"
    Add-Licence $component.Licence $component.Name
}

$patterns = $components.Files
foreach ($name in (Get-ChildItem -LiteralPath $Application -File).Name -match '\.so(\.|$)') {
    if ($name -notin $runtimeFiles -and -not $patterns.Where({ $name -like $_ })) {
        throw "$name is shipped, but is not in packaging/components.psd1."
    }
}

foreach ($text in $texts.GetEnumerator()) {
    ''
    '=' * 100
    $text.Value
    '=' * 100
    $text.Key
}
