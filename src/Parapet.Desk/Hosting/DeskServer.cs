using System.Text.Unicode;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Hosting;
using Parapet.Core.Findings;
using Parapet.Desk.Accounts;
using Parapet.Desk.Api;
using Parapet.Desk.Assessments;
using Parapet.Desk.Barriers;
using Parapet.Desk.Boards;
using Parapet.Desk.Demo;
using Parapet.Desk.Messages;
using Parapet.Desk.Mirroring;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;
using Parapet.Desk.Studies;
using Parapet.Formats.Studies;
using Parapet.Workspace;

namespace Parapet.Desk.Hosting;

/// <summary>A running desk.</summary>
internal sealed class DeskServer(WebApplication app, DeskSettings settings) : IAsyncDisposable
{
    private const int SpareThreads = 4;

    public IServiceProvider Services => app.Services;

    /// <summary>Where people find it, with no slash at the end.</summary>
    public string Address => settings.PublicUrl?.GetLeftPart(UriPartial.Authority) ?? Listening;

    /// <summary>The first address that it listens on, with the port that it got.</summary>
    public string Listening => app.Urls.First();

    /// <summary>What became of the study that it was started with, in a sentence.</summary>
    public string StudyNews { get; private set; } = "";

    /// <summary>The link that makes the first administrator, while there is none.</summary>
    public string? SetUpLink { get; private set; }

    /// <summary>Readies the database and starts to listen. The study may be left out once the desk has one.</summary>
    public static async Task<DeskServer> StartAsync(DeskSettings settings, StudyFiles? study)
    {
        // A mistake in the study, or a missing one, should leave no empty database behind.
        if (study is not null)
        {
            _ = OpenStudy.Of(study).Study;
        }
        else if (!settings.IsDemo && settings.Database.Files is [var file, ..] && !File.Exists(file))
        {
            throw NoStudy();
        }

        // SQLite holds its threads, and pages should not wait for the pool to notice that and grow.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + SpareThreads), ports);
        await settings.Database.MigrateAsync();
        var server = new DeskServer(Build(settings), settings);
        try
        {
            await server.OpenAsync(study);
            return server;
        }
        catch (Exception fault)
        {
            await server.DisposeAsync();
            if (fault is RefusalException)
            {
                throw new InputException(fault.Message);
            }

            throw;
        }
    }

    /// <summary>
    /// The path of a link with which an account's owner chooses a new password, for when no administrator can sign in.
    /// </summary>
    public static async Task<string> PasswordLinkAsync(Database database, string name)
    {
        await database.RequireDeskAsync(toChange: true);
        await using var idle = new DeskServer(Build(new(database)), new(database));
        await using var scope = idle.Services.CreateAsyncScope();
        try
        {
            return await scope.ServiceProvider.GetRequiredService<PasswordOffice>().LinkAsync(Actor.Desk, name);
        }
        catch (RefusalException refusal)
        {
            throw new InputException(refusal.Message);
        }
    }

    /// <summary>Returns on Ctrl+C or SIGTERM, once the requests under way are answered.</summary>
    public Task WaitForShutdownAsync() => app.WaitForShutdownAsync();

    public async ValueTask DisposeAsync()
    {
        if (
            app.Lifetime is
            { ApplicationStarted.IsCancellationRequested: true, ApplicationStopped.IsCancellationRequested: false }
        )
        {
            await app.StopAsync();
        }

        await app.DisposeAsync();
        settings.Database.Disconnect();
    }

    private static InputException NoStudy() =>
        new("this desk has no study yet; give one, as in 'parapet serve study.yaml', or try 'parapet serve --demo'");

    // The empty builder reads no settings files and no environment, so nothing but the options can open the desk to a
    // network.
    private static WebApplication Build(DeskSettings settings)
    {
        var assembly = typeof(DeskServer).Assembly;
        var builder = WebApplication.CreateEmptyBuilder(
            new() { ApplicationName = assembly.GetName().Name, ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrelCore()
            .UseUrls([.. settings.Urls])
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = Safeguards.LargestRequest;
            });
        builder.Logging.AddDeskLog(settings);
        AddServices(builder.Services, settings);

        var app = builder.Build();
        app.UseSafeguards(settings);
        app.UseRequestLog();
        app.UseStaticFiles(
            new StaticFileOptions
            {
                RequestPath = "/assets",
                FileProvider = new EmbeddedFileProvider(assembly, "Parapet.Desk.Assets"),
                OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache",
            }
        );
        app.UseOutages(settings.Database);
        app.UseFaults();
        app.UseAuthentication();
        app.Use(HeldForm.DivertAsync);
        app.Use(HeldForm.AdmitAsStrangerAsync);
        app.UseRouting();
        app.UseRateLimiter();
        app.UseAuthorization();
        app.UseWhen(
            context => context.IsApi(),
            api => api.Use(ApiGuards.RefuseUnknownQueryAsync).Use(ApiGuards.ActOnceAsync)
        );
        app.MapRazorPages();
        app.MapApi();
        app.MapGet("/revision", async (BoardKeeper boards) => (await boards.CurrentAsync()).Revision)
            .ExcludeFromDescription();
        app.MapHealthChecks("/healthz").AllowAnonymous();
        return app;
    }

    private static void AddServices(IServiceCollection services, DeskSettings settings)
    {
        var time = new DeskTime(settings.Time);
        services
            .AddSingleton(settings)
            .AddSingleton(settings.Database)
            .AddSingleton(time)
            .AddSingleton<TimeProvider>(time);
        services
            .AddSingleton<Ledger.Writers>()
            .AddSingleton<BoardKeeper.Shared>()
            .AddSingleton<Repeats>()
            .AddMemoryCache();
        services.AddSingleton<JobRunner>().AddSingleton<AssessmentOffice>().AddSingleton<Reassessor>();
        services.AddHostedService(provider => provider.GetRequiredService<Reassessor>());
        services.AddSingleton<MailSender>().AddSingleton<WebhookSender>().AddHostedService<Courier>();
        services.AddScoped(_ => settings.Database.Open()).AddScoped<Ledger>().AddScoped<BoardKeeper>();
        services.AddScoped<AccountOffice>().AddScoped<PasswordOffice>().AddScoped<TokenOffice>();
        services.AddScoped<StudyOffice>().AddScoped<BarrierOffice>().AddScoped<RecipientOffice>();
        services
            .AddScoped<PermitOffice>()
            .AddScoped<IsolationOffice>()
            .AddScoped<DecisionOffice>()
            .AddScoped<RemedyOffice>();
        services
            .AddScoped<PermitMirror>()
            .AddScoped<EquipmentMirror>()
            .AddScoped<FormatUpgrade>()
            .AddScoped<DemoSite>();
        services.AddHealthChecks().AddCheck<BoardHealth>("board");
        services
            .AddRazorPages()
            .AddMvcOptions(mvc => mvc.SuppressImplicitRequiredAttributeForNonNullableReferenceTypes = true);
        services.AddWebEncoders(encoders => encoders.TextEncoderSettings = new(UnicodeRanges.All));
        services.AddSafeguards(settings);
        services.AddSignIn(settings);
        services.AddApi();
    }

    private async Task<string> TakeStudyAsync(IServiceProvider services, StudyFiles? study)
    {
        if (settings.IsDemo)
        {
            return await services.GetRequiredService<DemoSite>().FillAsync();
        }

        if (study is not null)
        {
            return await services.GetRequiredService<StudyOffice>().OfferAsync(study);
        }

        var site = await services.GetRequiredService<DeskDb>().Installation.AsNoTracking().SingleAsync();
        return site.StudyVersion > 0 ? $"Version {site.StudyVersion} of the study is in force." : throw NoStudy();
    }

    private async Task OpenAsync(StudyFiles? study)
    {
        await using var scope = app.Services.CreateAsyncScope();
        var services = scope.ServiceProvider;
        await services.GetRequiredService<FormatUpgrade>().RunAsync();
        StudyNews = await TakeStudyAsync(services, study);
        await services.GetRequiredService<Reassessor>().RetryFailedAsync();

        try
        {
            await app.StartAsync();
        }
        catch (Exception fault)
            when (fault is IOException or InvalidOperationException or System.Net.Sockets.SocketException)
        {
            throw new InputException(
                new Place("--urls"),
                $"{fault.Message.TrimEnd('.')}; choose another, such as http://127.0.0.1:5081"
            );
        }

        var accounts = services.GetRequiredService<AccountOffice>();
        SetUpLink = await accounts.NeedsSetUpAsync() ? Address + accounts.SetUpLink() : null;
    }
}
