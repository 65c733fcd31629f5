using System.Diagnostics;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using Parapet.Desk.Hosting;

namespace Parapet.Desk.Tests.Hosting;

/// <summary>The desk behind nginx, set up with the very lines of the manual.</summary>
public class ProxyTests
{
    private const string Host = "permits.example.com";

    [Fact]
    public async Task Behind_nginx_with_tls_people_sign_in_upload_and_call_the_api()
    {
        var program = File.Exists("/usr/sbin/nginx") ? "/usr/sbin/nginx" : Needs.Program("nginx");
        using var scratch = new Scratch();
        await using var desk = await TestDesk.StartOwnAsync(adjust: settings =>
            settings with
            {
                PublicUrl = new($"https://{Host}"),
            }
        );
        await desk.AddAsync("administrator", "administrator");
        using var certificate = MakeCertificate(scratch);

        // A socket in the test's own folder needs no free port.
        var socket = new UnixDomainSocketEndPoint(scratch.PathOf("tls"));
        using var nginx = Process.Start(
            program,
            ["-p", scratch.Folder, "-e", "error.log", "-c", Configure(scratch, desk.Server.Listening)]
        );
        try
        {
            using var visitor = new Visitor($"https://{Host}", Through(socket, certificate, nginx, scratch));
            var asked = await visitor.GetAsync("/administration");
            Assert.StartsWith($"https://{Host}/account/sign-in", asked.Location, StringComparison.Ordinal);
            Assert.Contains("nginx", asked.Headers.Server.ToString(), StringComparison.Ordinal);
            Assert.True(asked.Headers.Contains("Strict-Transport-Security"));

            var signedIn = await visitor.SignInAsync("administrator", TestDesk.Password);
            var session = signedIn
                .Headers.GetValues("Set-Cookie")
                .Single(cookie => cookie.StartsWith("parapet-session", StringComparison.Ordinal));
            Assert.Contains("; secure", session, StringComparison.Ordinal);
            var link = await (await visitor.FormAsync("/administration", "Password link for applicant")).SendAsync(
                visitor
            );
            Assert.StartsWith(
                $"https://{Host}/account/password?",
                link.Find("id=\"link\">([^<]+)"),
                StringComparison.Ordinal
            );

            // This is larger than nginx takes unless it is told otherwise.
            var study = System.Text.Encoding.UTF8.GetBytes(desk.Site.Yaml + "# New.");
            (await visitor.UploadAsync(("a.yaml", study), ("notes.txt", new byte[2 << 20]))).Succeeded();

            visitor.Http.DefaultRequestHeaders.Authorization = new("Bearer", desk.Applicant.Token);
            Assert.Equal("[]", (await visitor.GetAsync("/api/permits")).Body);
        }
        finally
        {
            nginx.Kill();
            await nginx.WaitForExitAsync();
        }
    }

    private static X509Certificate2 MakeCertificate(Scratch scratch)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={Host}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(Host);
        request.CertificateExtensions.Add(names.Build());
        var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        scratch.Write("permits.pem", certificate.ExportCertificatePem());
        scratch.Write("permits.key", key.ExportPkcs8PrivateKeyPem());
        return certificate;
    }

    private static string Configure(Scratch scratch, string desk)
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/desk-running.md"));
        var server = Regex
            .Match(manual, "(?s)```nginx(.*?)```")
            .Groups[1]
            .Value.Replace("listen 443", $"listen unix:{scratch.PathOf("tls")}", StringComparison.Ordinal)
            .Replace("/etc/ssl", scratch.Folder, StringComparison.Ordinal)
            .Replace(DeskSettings.DefaultUrl, desk, StringComparison.Ordinal);
        Assert.Contains($"listen unix:{scratch.Folder}", server, StringComparison.Ordinal);
        Assert.Contains($"proxy_pass {desk};", server, StringComparison.Ordinal);
        string[] buffers = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        var paths = string.Concat(buffers.Select(name => $"{name}_temp_path {scratch.Folder}; "));
        return scratch.Write(
            "nginx.conf",
            $"daemon off; master_process off; user root; pid nginx.pid; events {{}} http "
                + $"{{ access_log off; {paths} {server} }}"
        );
    }

    // Whatever the address says, each connection goes to the test's own nginx, and trusts only its certificate.
    private static SocketsHttpHandler Through(
        UnixDomainSocketEndPoint address,
        X509Certificate2 certificate,
        Process nginx,
        Scratch scratch
    ) =>
        new()
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            SslOptions = new SslClientAuthenticationOptions
            {
                CertificateChainPolicy = new()
                {
                    TrustMode = X509ChainTrustMode.CustomRootTrust,
                    CustomTrustStore = { certificate },
                    RevocationMode = X509RevocationMode.NoCheck,
                },
            },
            ConnectCallback = async (_, stop) =>
            {
                while (true)
                {
                    var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
                    try
                    {
                        await socket.ConnectAsync(address, stop);
                        return new NetworkStream(socket, ownsSocket: true);
                    }
                    catch (SocketException)
                    {
                        socket.Dispose();
                        Assert.False(
                            nginx.HasExited,
                            nginx.HasExited ? await File.ReadAllTextAsync(scratch.PathOf("error.log"), stop) : ""
                        );
                        await Task.Delay(20, stop);
                    }
                }
            },
        };
}
