using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Parapet.Desk.Hosting;

/// <summary>The operator's log: a JSON object on each line of standard error.</summary>
internal static partial class DeskLog
{
    public static void AddDeskLog(this ILoggingBuilder logging, DeskSettings settings)
    {
        if (settings.LogLevel == LogLevel.None)
        {
            return;
        }

        logging.AddJsonConsole(json =>
        {
            json.TimestampFormat = "O";
            json.UseUtcTimestamp = true;
        });
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        logging.SetMinimumLevel(LogLevel.Warning).AddFilter("Parapet", settings.LogLevel);

        // The one warns that its keys are as safe as the database, which the manual says; the other repeats a failure
        // to start.
        logging.AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error);
        logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
    }

    /// <summary>Logs each change and each refusal. The query is left out, since a link's token is in it.</summary>
    public static void UseRequestLog(this WebApplication app)
    {
        var log = app.Services.GetRequiredService<ILogger<DeskServer>>();
        app.Use(
            async (context, next) =>
            {
                var start = Stopwatch.GetTimestamp();
                var method = context.Request.Method;
                var path = context.Request.Path.Value;
                await next(context);
                var status = context.Response.StatusCode;
                var level = LevelOf(method, status);
                if (log.IsEnabled(level))
                {
                    var milliseconds = (int)Stopwatch.GetElapsedTime(start).TotalMilliseconds;
                    LogRequest(
                        log,
                        level,
                        method,
                        path,
                        status,
                        milliseconds,
                        context.User.Identity?.Name,
                        context.TraceIdentifier
                    );
                }
            }
        );
    }

    private static LogLevel LevelOf(string method, int status) =>
        status switch
        {
            >= StatusCodes.Status500InternalServerError => LogLevel.Error,
            < StatusCodes.Status400BadRequest when HttpMethods.IsGet(method) => LogLevel.Debug,
            _ => LogLevel.Information,
        };

    [LoggerMessage("{Method} {Path} answered {Status} in {Milliseconds} ms for {Account} ({Request})")]
    private static partial void LogRequest(
        ILogger log,
        LogLevel level,
        string method,
        string? path,
        int status,
        int milliseconds,
        string? account,
        string request
    );
}
