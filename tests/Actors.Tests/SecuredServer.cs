using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Symbreak.Tests.Support;

namespace Symbreak.Actors.Tests;

/// <summary>A PostgreSQL server with TLS, the files that its clients may need, and two ports where no server answers.</summary>
public sealed class SecuredServer : IDisposable
{
    public const string OddPassword = "a\"b\\c;d'${HOME}#/?@:&=é";

    private static readonly DateTimeOffset Start = DateTimeOffset.UtcNow.AddDays(-1), End = Start.AddDays(3);

    private readonly PostgresServer server = new();
    private readonly DirectoryInfo files = Directory.CreateTempSubdirectory("symbreak-tls-");
    private readonly Socket dead = Bound(), silent = Bound();

    public SecuredServer()
    {
        if (!IsAvailable)
            return;
        silent.Listen();
        using var authority = Authority("ours");
        using var stranger = Authority("theirs");
        var (certificate, key) = Issue(authority, "db.test", serial: 1);
        var (clientCertificate, clientKey) = Issue(authority, "holder", serial: 2);
        Write("ours.crt", authority.ExportCertificatePem());
        Write("theirs.crt", stranger.ExportCertificatePem());
        Write("both.crt", $"{stranger.ExportCertificatePem()}\n{authority.ExportCertificatePem()}");
        Write("server.crl", Revocation(authority, serial: 1));
        Write("other.crl", Revocation(authority, serial: 9));
        Write("holder.crt", clientCertificate);
        Write("holder.key", clientKey);
        Write("rubbish", "rubbish");
        Write("home/.postgresql/root.crt", stranger.ExportCertificatePem());
        Write("home/.pgpass", Fill("#*:*:*:*:no\nodd line\n*:1:*:*:no\n*:*:*:odd:no\n127.0.0.1:{port}:run1:symbreak:{password}"));
        Write("odd.pgpass", "*:*:*:odd:" + OddPassword.Replace("\\", "\\\\").Replace(":", "\\:"));
        Write("home/.pg_service.conf", Fill(
            "[other]\nuser=no\n\n[runs]\n# Ours.\nhost=127.0.0.1\nport={port}\ndbname=run1\nuser=symbreak\nsslmode=disable\n"));
        server.Files["server.crt"] = certificate;
        server.Files["server.key"] = key;
        server.Files["root.crt"] = authority.ExportCertificatePem();
        server.Files["postgresql.auto.conf"] = "ssl = on\nssl_ca_file = 'root.crt'\n";
        server.Files["pg_hba.conf"] = """
            hostssl all holder 127.0.0.1/32 cert
            host all trusted 127.0.0.1/32 trust
            host all all 127.0.0.1/32 scram-sha-256
            local all all scram-sha-256
            """;
        PostgresServer.Execute(
            server.NewDatabase(),
            "CREATE USER holder; CREATE USER trusted; "
            + $"CREATE USER odd PASSWORD U&'{OddPassword.Replace("\\", "\\\\").Replace("'", "''").Replace("é", "\\00e9")}'");
    }

    public static bool IsAvailable => PostgresServer.IsInstalled && !OperatingSystem.IsWindows();

    /// <summary>Replaces the names in braces. The text of {url} ends in a question mark.</summary>
    public string Fill(string template) => template
        .Replace("{url}", "postgresql://{login}@127.0.0.1:{port}/run1?")
        .Replace("{login}", "symbreak:{password}")
        .Replace("{password}", PostgresServer.Password)
        .Replace("{odd}", Uri.EscapeDataString(OddPassword))
        .Replace("{port}", $"{server.Port}")
        .Replace("{dead}", $"{((IPEndPoint)dead.LocalEndPoint).Port}")
        .Replace("{silent}", $"{((IPEndPoint)silent.LocalEndPoint).Port}")
        .Replace("{socket}", server.Folder)
        .Replace("{%socket}", Uri.EscapeDataString(server.Folder))
        .Replace("{files}", files.FullName);

    public void Dispose()
    {
        server.Dispose();
        dead.Dispose();
        silent.Dispose();
        files.Delete(recursive: true);
    }

    private static Socket Bound()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }

    private static X509Certificate2 Authority(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        return request.CreateSelfSigned(Start, End);
    }

    private static (string Certificate, string Key) Issue(X509Certificate2 authority, string name, byte serial)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(name);
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.Create(authority, Start, End, [serial]);
        return (certificate.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem());
    }

    private static string Revocation(X509Certificate2 authority, byte serial)
    {
        var list = new CertificateRevocationListBuilder();
        list.AddEntry([serial], Start);
        return PemEncoding.WriteString("X509 CRL", list.Build(authority, 1, End, HashAlgorithmName.SHA256, thisUpdate: Start));
    }

    private void Write(string name, string text)
    {
        var file = Path.Combine(files.FullName, name);
        Directory.CreateDirectory(Path.GetDirectoryName(file));
        File.WriteAllText(file, text + "\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(file, UnixFileMode.UserRead | UnixFileMode.UserWrite);
    }
}
