using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Symbreak.Actors.Runs;

namespace Symbreak.Actors.Clustering;

/// <summary>
/// The secret that a cluster's hosts share: one self-signed certificate with its private key. Each end of a connection must
/// present it.
/// </summary>
internal static class ClusterKey
{
    /// <summary>Writes a new key that only its owner can read. It never replaces a file.</summary>
    public static void Generate(string path)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=symbreak", key, HashAlgorithmName.SHA256);
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddYears(20));
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        if (Path.Exists(path))
            throw new RunRefusedException(
                $"{path} exists already. A cluster may depend on it, so choose another name or delete it first.");
        try
        {
            using var writer = new StreamWriter(path, options);
            writer.Write($"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");
        }
        catch (Exception error) when (error is DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new RunRefusedException($"Cannot write the key: {error.Message}", error);
        }
    }

    public static X509Certificate2 Load(string path)
    {
        try
        {
            // Windows cannot use a key for TLS that lives only in memory, as one read from PEM does.
            using var certificate = X509Certificate2.CreateFromPemFile(path);
            return X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), password: null);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new RunRefusedException($"{path} is not a key from 'symbreak keygen'.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RunRefusedException($"Cannot read the key: {error.Message}", error);
        }
    }

    public static string DigestOf(X509Certificate? certificate) => certificate?.GetCertHashString(HashAlgorithmName.SHA256) ?? "";
}
