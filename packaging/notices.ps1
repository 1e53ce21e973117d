# Prints the third-party notices of a published application: each package that it ships, with its licence and
# copyright, and then once each the licence and notice files that those packages carry.
param([string] $Manifest, [string[]] $PackageFolders)

'Symbreak is under the MIT licence. It ships with the software below.'
''
$texts = [ordered]@{}
foreach ($library in (Get-Content $Manifest -Raw | ConvertFrom-Json -AsHashtable).libraries.GetEnumerator()) {
    if ($library.Value.type -notin 'package', 'runtimepack') { continue }
    $package = $library.Key -replace '^runtimepack\.'
    $folder = $PackageFolders | ForEach-Object { Join-Path $_ $package.ToLowerInvariant() } | Where-Object { Test-Path $_ } | Select-Object -First 1
    if (-not $folder) { throw "The package $package is not in the NuGet cache." }

    $metadata = ([xml](Get-Content "$folder/*.nuspec" -Raw)).package['metadata']
    $package -replace '/', ' '
    foreach ($field in 'license', 'licenseUrl', 'copyright', 'authors', 'projectUrl') {
        # A licence given by name or as a file comes with a URL that adds nothing.
        if ($metadata[$field] -and -not ($field -eq 'licenseUrl' -and $metadata['license'])) { "    ${field}: $($metadata[$field].InnerText)" }
    }
    foreach ($file in Get-ChildItem $folder -File | Where-Object Name -Match 'licen[cs]e|notice') {
        $texts[(Get-Content $file -Raw)] += @("$package/$($file.Name)")
    }
}

''
Get-Content "$PSScriptRoot/native-libraries.txt"
foreach ($text in $texts.GetEnumerator()) {
    ''
    '=' * 100
    $text.Value
    '=' * 100
    $text.Key
}
