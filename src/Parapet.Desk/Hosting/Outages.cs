using System.Net;
using Microsoft.Extensions.Logging;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Hosting;

/// <summary>
/// Answers 503 while the database is away. The usual error page cannot, since it checks the session there.
/// </summary>
internal static partial class Outages
{
    public const string Message =
        "The desk cannot reach its database. Try again in a moment, and look whether your change was made before you "
        + "repeat it.";

    public static void UseOutages(this WebApplication app, Database database)
    {
        var log = app.Services.GetRequiredService<ILogger<DeskServer>>();
        app.Use(
            async (context, next) =>
            {
                try
                {
                    await database.ReconnectIfNeededAsync();
                    await next(context);
                }
                catch (Exception fault) when (DatabaseFaults.IsOutage(fault) && !context.Response.HasStarted)
                {
                    LogUnreachable(log, fault.GetBaseException().Message);
                    await AnswerAsync(context);
                }
            }
        );
    }

    private static async Task AnswerAsync(HttpContext context)
    {
        var response = context.Response;
        response.Clear();
        response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        response.Headers.RetryAfter = "5";
        if (context.IsApi())
        {
            await Results.Problem(Message, statusCode: response.StatusCode).ExecuteAsync(context);
            return;
        }

        if (context.Request.Path == "/healthz")
        {
            await response.WriteAsync("Unhealthy");
            return;
        }

        // Loading this page again sends the same form again, with all that was typed, and it acts at most once.
        var advice = HttpMethods.IsPost(context.Request.Method)
            ? "What you typed is not lost: load this page again to send it once more."
            : "Load this page again.";
        response.ContentType = "text/html; charset=utf-8";
        await response.WriteAsync(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>The database is away · Parapet</title><link rel="stylesheet" href="/assets/desk.css">
            </head>
            <body><main><div class="card narrow">
            <h1>The database is away</h1><p>{WebUtility.HtmlEncode(Message)}</p><p>{advice}</p>
            </div></main></body>
            </html>
            """
        );
    }

    [LoggerMessage(LogLevel.Error, "The database did not answer: {Cause}")]
    private static partial void LogUnreachable(ILogger log, string cause);
}
