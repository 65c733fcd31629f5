using System.CommandLine;
using System.Net;
using Microsoft.Extensions.Logging;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Desk.Hosting;
using Parapet.Desk.Messages;
using Parapet.Desk.Storage;
using Parapet.Formats.Studies;

namespace Parapet.Cli.Commands;

/// <summary>Runs the permit desk until it is stopped.</summary>
internal sealed class ServeCommand : Command
{
    private const string SecretVariable = "PARAPET_OIDC_SECRET";
    private const string MailVariable = "PARAPET_SMTP_PASSWORD";
    private const int MostAssessmentSeconds = 600;

    private readonly Argument<string?> study = new("study")
    {
        Description = "A YAML file, or a folder of them. A desk that already has a study needs none.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> demo = new("--demo")
    {
        Description = "Open a made-up site with permits around the present time. Nothing is kept.",
    };
    private readonly TextOption urls = new(
        "--urls",
        "ADDRESSES",
        $"Where to listen, with semicolons between. Default: {DeskSettings.DefaultUrl}."
    );
    private readonly TextOption publicUrl = new(
        "--public-url",
        "ADDRESS",
        "The https address that people use, when a TLS proxy stands in front."
    );
    private readonly Option<string[]> proxies = new("--proxy")
    {
        Description = "The IP address of that proxy, if it is on another machine.",
        HelpName = "IP",
    };
    private readonly TextOption authority = new(
        "--oidc-authority",
        "ADDRESS",
        "An OpenID Connect provider to sign in with."
    );
    private readonly TextOption client = new(
        "--oidc-client",
        "ID",
        $"The desk's client id at that provider. {SecretVariable} holds its secret."
    );
    private readonly TextOption smtp = new(
        "--smtp",
        "ADDRESS",
        $"The mail server for news of flags, as smtp://user@host:587. {MailVariable} holds its password."
    );
    private readonly TextOption sender = new("--mail-from", "ADDRESS", "The e-mail address that the desk sends from.");
    private readonly TextOption assessmentTime = new(
        "--assessment-time",
        "SECONDS",
        $"The longest that one assessment may take. Default: {DeskSettings.DefaultAssessmentSeconds}."
    );
    private readonly DatabaseOptions storage;
    private readonly Terminal terminal;

    public ServeCommand(Terminal terminal)
        : base("serve", "Run the permit desk: a web application for the permit meeting. Try 'parapet serve --demo'.")
    {
        this.terminal = terminal;
        Add(study);
        Add(demo);
        storage = new DatabaseOptions(this);
        Array.ForEach<Option>([urls, publicUrl, proxies, authority, client, smtp, sender, assessmentTime], Add);
        SetAction(parsed => RunAsync(parsed).GetAwaiter().GetResult());
    }

    private static Uri Address(string text, Option option, string example, Func<Uri, bool> suits) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" && suits(address)
            ? address
            : throw new InputException(
                new Place(option.Name),
                $"{Words.Quote(text)} cannot be used; write it like {example}"
            );

    private static bool AreGiven(ParseResult parsed, TextOption first, TextOption second)
    {
        var hasFirst = parsed.GetValue(first) is not null;
        var hasSecond = parsed.GetValue(second) is not null;
        return hasFirst == hasSecond ? hasFirst : throw new InputException($"give both {first.Name} and {second.Name}");
    }

    private async Task RunAsync(ParseResult parsed)
    {
        if (!parsed.GetValue(demo))
        {
            var files = parsed.GetValue(study) is { } path ? StudyFiles.OnDisk(path) : null;
            await ServeAsync(Settings(parsed, storage.Choose(parsed)), files);
            return;
        }

        var folder = Directory.CreateTempSubdirectory("parapet-demo-");
        try
        {
            var settings = Settings(parsed, Database.InFolder(folder.FullName)) with
            {
                IsDemo = true,
                LogLevel = LogLevel.Warning,
            };
            if (
                parsed.GetValue(study) is not null
                || storage.IsGiven(parsed)
                || !settings.IsLoopback
                || settings.PublicUrl is not null
            )
            {
                throw new InputException(
                    new Place(demo.Name),
                    "it lets anyone in, so it has its own study and database and stays on loopback; give it at most "
                        + "--urls"
                );
            }

            await ServeAsync(settings, null);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private async Task ServeAsync(DeskSettings settings, StudyFiles? files)
    {
        await using var server = await DeskServer.StartAsync(settings, files);
        terminal.WriteLine(
            settings.IsDemo ? server.StudyNews : $"{server.StudyNews} The records are in {settings.Database.Name}."
        );
        if (!settings.IsLoopback && settings.PublicUrl?.Scheme != "https")
        {
            terminal.WriteLine(
                "Warning: passwords would cross the network unencrypted. Put a TLS proxy in front, and give "
                    + "--public-url."
            );
        }

        if (server.SetUpLink is not null)
        {
            terminal.WriteLine($"Make the first account with this link, which works once: {server.SetUpLink}");
        }

        terminal.WriteLine($"The permit desk is at {server.Address} (Ctrl+C stops it).");
        await server.WaitForShutdownAsync();
    }

    private DeskSettings Settings(ParseResult parsed, Database database) =>
        new(database)
        {
            Urls =
            [
                .. (parsed.GetValue(urls) ?? DeskSettings.DefaultUrl)
                    .Split(';', StringSplitOptions.TrimEntries)
                    .Select(ListeningAddress),
            ],
            PublicUrl = PublicAddress(parsed),
            Proxies = [.. (parsed.GetValue(proxies) ?? []).Select(ProxyAddress)],
            Provider = Provider(parsed),
            Mail = Mail(parsed),
            AssessmentTime = AssessmentTime(parsed),
            LogLevel = LogLevel.Information,
        };

    private Uri? PublicAddress(ParseResult parsed) =>
        parsed.GetValue(publicUrl) is { } text
            ? Address(text, publicUrl, "https://permits.example.com, with no path", address =>
                address.PathAndQuery == "/"
            )
            : null;

    private IPAddress ProxyAddress(string text) =>
        IPAddress.TryParse(text, out var address)
            ? address
            : throw new InputException(
                new Place(proxies.Name),
                $"{Words.Quote(text)} is not an IP address; write it like 192.0.2.10"
            );

    private IdentityProvider? Provider(ParseResult parsed)
    {
        if (!AreGiven(parsed, authority, client))
        {
            return null;
        }

        var issuer = Address(parsed.GetValue(authority)!, authority, "https://login.example.com", address =>
            address.Scheme == "https" || address.IsLoopback
        );
        return new IdentityProvider(
            issuer,
            parsed.GetValue(client)!,
            Environment.GetEnvironmentVariable(SecretVariable)
        );
    }

    private MailServer? Mail(ParseResult parsed)
    {
        if (!AreGiven(parsed, smtp, sender))
        {
            return null;
        }

        // The text is not repeated, since it may hold a password.
        if (
            !Uri.TryCreate(parsed.GetValue(smtp), UriKind.Absolute, out var server)
            || !MailServer.Schemes.Contains(server.Scheme)
            || server.Host.Length == 0
            || server.UserInfo.Contains(':', StringComparison.Ordinal)
        )
        {
            throw new InputException(
                new Place(smtp.Name),
                $"write it like smtp://user@mail.example.com:587, with any password in {MailVariable}"
            );
        }

        var from = parsed.GetValue(sender)!;
        return MailServer.IsMailbox(from)
            ? new MailServer(server, from, Environment.GetEnvironmentVariable(MailVariable))
            : throw new InputException(new Place(sender.Name), $"{Words.Quote(from)} is not an e-mail address");
    }

    private TimeSpan AssessmentTime(ParseResult parsed)
    {
        var text = parsed.GetValue(assessmentTime) ?? $"{DeskSettings.DefaultAssessmentSeconds}";
        return int.TryParse(text, out var seconds) && seconds is >= 1 and <= MostAssessmentSeconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new InputException(
                new Place(assessmentTime.Name),
                $"give a whole number of seconds from 1 to {MostAssessmentSeconds}"
            );
    }

    // The server would take any other name to mean every interface.
    private string ListeningAddress(string text) =>
        Address(
                text,
                urls,
                $"{DeskSettings.DefaultUrl}, with an IP address or localhost; TLS is the job of a proxy in front",
                address =>
                    address is { Scheme: "http", PathAndQuery: "/" }
                    && (address.HostNameType != UriHostNameType.Dns || address.Host == "localhost")
            )
            .GetLeftPart(UriPartial.Authority);
}
