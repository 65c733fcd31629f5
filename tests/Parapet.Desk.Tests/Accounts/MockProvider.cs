using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Parapet.Desk.Tests.Accounts;

/// <summary>
/// The least of an OpenID Connect provider, on loopback. It vouches for one person and asks them nothing.
/// </summary>
internal sealed class MockProvider : IAsyncDisposable
{
    public const string Client = "desk";
    private readonly RSA key = RSA.Create(2048);
    private readonly WebApplication app;

    public MockProvider()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRoutingCore();
        app = builder.Build();
        app.MapGet("/.well-known/openid-configuration", () => new
        {
            issuer = Address,
            authorization_endpoint = $"{Address}/authorize",
            token_endpoint = $"{Address}/token",
            userinfo_endpoint = $"{Address}/userinfo",
            jwks_uri = $"{Address}/keys",
        });
        app.MapGet("/keys", () => new { keys = new[] { PublicKey() } });

        // As with many providers, the name is only here, and not in the ID token.
        app.MapGet("/userinfo", () => new { sub = "17", preferred_username = "approver" });

        // The code is the nonce, so that nothing has to be remembered.
        app.MapGet("/authorize", (HttpRequest request) =>
            Results.Redirect(
                $"{request.Query["redirect_uri"]}?state={request.Query["state"]}&code={request.Query["nonce"]}"
            )
        );
        app.MapPost("/token", async (HttpRequest request) => new
        {
            token_type = "Bearer",
            access_token = "unused",
            id_token = Vouch((await request.ReadFormAsync())["code"]),
        });
    }

    public string Address => app.Urls.First();

    /// <summary>The client that its tokens are made out to.</summary>
    public string Audience { get; set; } = Client;

    public Task StartAsync() => app.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        key.Dispose();
    }

    private object PublicKey()
    {
        var parts = key.ExportParameters(includePrivateParameters: false);
        return new
        {
            kty = "RSA",
            kid = "1",
            n = Base64UrlEncoder.Encode(parts.Modulus),
            e = Base64UrlEncoder.Encode(parts.Exponent),
        };
    }

    private string Vouch(string nonce) =>
        new JsonWebTokenHandler().CreateToken(
            new SecurityTokenDescriptor
            {
                Issuer = Address,
                Audience = Audience,
                Claims = new Dictionary<string, object>
                {
                    ["sub"] = "17",
                    ["nonce"] = nonce,

                    ["role"] = "approver",
                },
                SigningCredentials = new(new RsaSecurityKey(key) { KeyId = "1" }, SecurityAlgorithms.RsaSha256),
            }
        );
}
