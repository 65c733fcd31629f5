using System.Net;
using Microsoft.Extensions.Logging;
using Parapet.Core.Permits;
using Parapet.Desk.Messages;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Hosting;

/// <summary>An OpenID Connect provider that people may sign in with.</summary>
internal sealed record IdentityProvider(Uri Authority, string ClientId, string? ClientSecret);

/// <summary>How a desk is run.</summary>
internal sealed record DeskSettings(Database Database)
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    // Within the minute for which a proxy usually waits.
    public const int DefaultAssessmentSeconds = 45;

    /// <summary>The addresses to listen on.</summary>
    public IReadOnlyList<string> Urls { get; init; } = [DefaultUrl];

    /// <summary>The address that people use, where a proxy stands in front.</summary>
    public Uri? PublicUrl { get; init; }

    /// <summary>The proxies, besides any on this machine, whose forwarded headers are believed.</summary>
    public IReadOnlyList<IPAddress> Proxies { get; init; } = [];

    public IdentityProvider? Provider { get; init; }

    public MailServer? Mail { get; init; }

    /// <summary>The longest that one assessment may take. A permit that needs more is not assessed.</summary>
    public TimeSpan AssessmentTime { get; init; } = TimeSpan.FromSeconds(DefaultAssessmentSeconds);

    /// <summary>
    /// For how long after an assessment has begun a request waits for it, before it answers "pending".
    /// </summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>
    /// The same for the page that follows a suspension or a deviation, which are stored before any waiting.
    /// </summary>
    public TimeSpan BriefPatience => Patience / 20;

    /// <summary>Is called on the thread of each assessment before it starts. A test holds one up with this.</summary>
    public Action<Permit, CancellationToken>? BeforeAssessing { get; init; }

    /// <summary>How many forms under <c>/account</c> one address may send in a minute.</summary>
    public int SignInsAMinute { get; init; } = Safeguards.SignInsAMinute;

    /// <summary>Anyone may act in any role, with no password.</summary>
    public bool IsDemo { get; init; }

    public LogLevel LogLevel { get; init; } = LogLevel.None;

    public TimeProvider Time { get; init; } = TimeProvider.System;

    public bool IsLoopback =>
        Urls.All(url => Uri.TryCreate(url, UriKind.Absolute, out var address) && address.IsLoopback);
}
