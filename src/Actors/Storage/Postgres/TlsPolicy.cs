using System.Globalization;
using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Npgsql;

namespace Symbreak.Actors.Storage.Postgres;

/// <summary>
/// What libpq asks of a server's certificate. The driver only encrypts: left to itself it would ignore the authorities under
/// sslmode=require, and lists of revoked certificates always, and it would not say why it refuses a server.
/// </summary>
internal sealed class TlsPolicy
{
    private const string SystemAuthorities = "system";

    private readonly ConnectionOptions options;
    private readonly SslMode mode;
    private readonly SslProtocols protocols;
    private readonly string authoritiesFile;
    private readonly X509Certificate2Collection? authorities;
    private readonly List<(string File, string Text)> revocationLists = [];

    public TlsPolicy(ConnectionOptions options)
    {
        this.options = options;
        authoritiesFile = options.FileOr("sslrootcert", ".postgresql/root.crt", "root.crt");
        var system = authoritiesFile == SystemAuthorities;
        mode = NumberedMode(options["sslmode"]) ?? options.Choice(
            "sslmode", system ? SslMode.VerifyFull : SslMode.Prefer,
            ("disable", SslMode.Disable), ("allow", SslMode.Allow), ("prefer", SslMode.Prefer), ("require", SslMode.Require),
            ("verify-ca", SslMode.VerifyCA), ("verify-full", SslMode.VerifyFull));
        if (system && mode != SslMode.VerifyFull)
            throw options.Refusal("sslmode", "must be verify-full with sslrootcert=system");
        protocols = Protocols();
        if (system || mode < SslMode.Require)
            return;

        if (File.Exists(authoritiesFile))
        {
            mode = mode == SslMode.Require ? SslMode.VerifyCA : mode;
            authorities = Read("sslrootcert", authoritiesFile, ReadAuthorities);
            foreach (var (keyword, file) in RevocationFiles())
                revocationLists.Add((file, Read(keyword, file, ReadRevocationList)));
        }
        else if (mode != SslMode.Require && options["sslrootcert"] is not null)
        {
            throw options.Refusal("sslrootcert", $"names {authoritiesFile}, which is not a file");
        }
    }

    public SslMode DriverMode => mode > SslMode.Require ? SslMode.Require : mode;

    public void Apply(SslClientAuthenticationOptions handshake, ServerAddress server)
    {
        handshake.TargetHost = server.Name;
        handshake.EnabledSslProtocols = protocols;
        if (mode < SslMode.VerifyCA)
            return;
        if (authorities is not null)
        {
            handshake.CertificateChainPolicy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            handshake.CertificateChainPolicy.CustomTrustStore.AddRange(authorities);
            handshake.CertificateChainPolicy.ExtraStore.AddRange(authorities);
        }

        handshake.RemoteCertificateValidationCallback = (_, _, chain, errors) =>
            FaultOf(chain, errors, server) is { } fault ? throw new ServerException($"the server's certificate {fault}") : true;
    }

    /// <summary>Unknown to libpq, but scripts and run folders of the first release may give the driver's number.</summary>
    private static SslMode? NumberedMode(string? text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) && Enum.IsDefined((SslMode)number)
            ? (SslMode)number
            : null;

    private static X509Certificate2Collection ReadAuthorities(string file)
    {
        X509Certificate2Collection certificates = [];
        certificates.ImportFromPemFile(file);
        if (certificates.Count > 0)
            return certificates;
        return X509Certificate2.GetCertContentType(file) == X509ContentType.Pkcs12
            ? X509CertificateLoader.LoadPkcs12CollectionFromFile(file, password: null)
            : [X509CertificateLoader.LoadCertificateFromFile(file)];
    }

    private static string ReadRevocationList(string file)
    {
        var text = File.ReadAllText(file);
        _ = ListsIn(text).Count;
        return text;
    }

    private static List<CertificateRevocationListBuilder> ListsIn(string text)
    {
        List<CertificateRevocationListBuilder> lists = [];
        for (var rest = text.AsSpan(); PemEncoding.TryFind(rest, out var block); rest = rest[block.Location.End..])
        {
            if (rest[block.Label] is "X509 CRL")
                lists.Add(CertificateRevocationListBuilder.LoadPem(rest[block.Location], out _));
        }

        return lists;
    }

    private string? FaultOf(X509Chain? chain, SslPolicyErrors errors, ServerAddress server)
    {
        if (chain is null || errors.HasFlag(SslPolicyErrors.RemoteCertificateNotAvailable))
            return "is missing";
        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors))
        {
            var judge = authorities is null ? "the system's authorities" : $"the authorities in {authoritiesFile}";
            var reasons = chain.ChainStatus.Select(status => status.StatusInformation.Trim());
            return $"is not trusted by {judge} ({string.Join("; ", reasons)})";
        }

        if (mode == SslMode.VerifyFull && errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
            return $"is not for {server.Name}";

        // Removing an entry is the framework's only way to look one up, so each handshake reads the lists afresh.
        foreach (var (file, text) in revocationLists)
        {
            if (ListsIn(text).Any(list => chain.ChainElements.SkipLast(1)
                .Any(link => list.RemoveEntry(link.Certificate.SerialNumberBytes.Span))))
            {
                return $"is revoked in {file}";
            }
        }

        return null;
    }

    private IEnumerable<(string Keyword, string File)> RevocationFiles()
    {
        var folder = options["sslcrldir"];
        var file = folder is null ? options.FileOr("sslcrl", ".postgresql/root.crl", "root.crl") : options["sslcrl"];
        var inFolder = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.r?") : [];
        return inFolder.Select(each => ("sslcrldir", each)).Concat(File.Exists(file) ? [("sslcrl", file)] : []);
    }

    private T Read<T>(string keyword, string file, Func<string, T> read)
    {
        try
        {
            return read(file);
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException)
        {
            throw options.Refusal(keyword, $"leads to {file}, which cannot be read: {error.Message.TrimEnd('.')}");
        }
    }

#pragma warning disable CA5398 // The user asks for these versions.
    private SslProtocols Protocols()
    {
        var allowOlder = options.Choice(
            "ssl_min_protocol_version", true, ("TLSv1", true), ("TLSv1.1", true), ("TLSv1.2", true), ("TLSv1.3", false));
        var allowNewer = options.Choice("ssl_max_protocol_version", true, ("TLSv1.2", false), ("TLSv1.3", true));
        return (allowOlder, allowNewer) switch
        {
            (true, true) => SslProtocols.None,
            (true, false) => SslProtocols.Tls12,
            (false, true) => SslProtocols.Tls13,
            _ => throw options.Refusal("ssl_max_protocol_version", "is below the least version allowed"),
        };
    }
#pragma warning restore CA5398
}
