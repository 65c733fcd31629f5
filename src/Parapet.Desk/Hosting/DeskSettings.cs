using System.Net;
using Microsoft.Extensions.Logging;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Hosting;

/// <summary>An OpenID Connect provider that people may sign in with.</summary>
internal sealed record IdentityProvider(Uri Authority, string ClientId, string? ClientSecret);

/// <summary>How a desk is run.</summary>
internal sealed record DeskSettings(Database Database)
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    /// <summary>The addresses to listen on.</summary>
    public IReadOnlyList<string> Urls { get; init; } = [DefaultUrl];

    /// <summary>The address that people use, where a proxy stands in front.</summary>
    public Uri? PublicUrl { get; init; }

    /// <summary>The proxies, besides any on this machine, whose forwarded headers are believed.</summary>
    public IReadOnlyList<IPAddress> Proxies { get; init; } = [];

    public IdentityProvider? Provider { get; init; }

    /// <summary>Anyone may act in any role, with no password.</summary>
    public bool IsDemo { get; init; }

    public LogLevel LogLevel { get; init; } = LogLevel.None;

    public TimeProvider Time { get; init; } = TimeProvider.System;

    public bool IsLoopback =>
        Urls.All(url => Uri.TryCreate(url, UriKind.Absolute, out var address) && address.IsLoopback);
}
