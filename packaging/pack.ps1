# Writes the dotnet tool, the self-contained archive and the libraries, for this platform, to artifacts/packages.
# build.ps1 calls it, and lends it Invoke-Checked and Test-Programs.
$packages = Join-Path $PWD 'artifacts/packages'
$staging = Join-Path $PWD 'artifacts/staging'
$notices = Join-Path $staging 'THIRD-PARTY-NOTICES.txt'
Remove-Item $packages, $staging -Recurse -Force -ErrorAction Ignore
New-Item $packages, $staging -ItemType Directory | Out-Null

$properties = (dotnet msbuild src/Host '-getProperty:Version,RuntimeIdentifier' | ConvertFrom-Json).Properties
$name = "symbreak-$($properties.Version)-$($properties.RuntimeIdentifier)"
$application = Join-Path $staging $name

Invoke-Checked dotnet publish src/Host -c Release -v quiet --self-contained -o $application
if ($IsLinux) {
    if (Test-Programs readelf) { & "$PSScriptRoot/native-needs.ps1" $application }
    else { Write-Warning 'Without readelf, from binutils, the needs of the native libraries are not checked.' }
}
& "$PSScriptRoot/notices.ps1" $application | Set-Content $notices
Copy-Item $notices, README.md, CITATION.cff, docs, config $application -Recurse
if ($IsWindows) {
    Compress-Archive $application "$packages/$name.zip"
}
else {
    Invoke-Checked tar -czf "$packages/$name.tar.gz" -C $staging $name
}

Invoke-Checked dotnet pack src/Host -c Release -v quiet -o $packages '-p:PublishReadyToRun=true' "-p:Notices=$notices"
foreach ($library in Get-ChildItem src -Directory -Exclude Host) {
    Invoke-Checked dotnet pack $library.FullName -c Release -v quiet -o $packages
}

Get-ChildItem $packages | ForEach-Object { '{0,6:0.0} MB  artifacts/packages/{1}' -f ($_.Length / 1e6), $_.Name }
