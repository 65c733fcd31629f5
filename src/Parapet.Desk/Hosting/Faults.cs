using Microsoft.AspNetCore.Diagnostics;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Hosting;

/// <summary>
/// Turns whatever goes wrong into a page or, under <c>/api</c>, into problem details (RFC 9457). Never a stack trace.
/// </summary>
internal static class Faults
{
    public const string Page = "/fault";

    public static void UseFaults(this WebApplication app)
    {
        app.UseWhen(
            context => context.IsApi(),
            api =>
            {
                api.UseExceptionHandler(Handling(new() { ExceptionHandler = WriteProblemAsync }));
                api.UseStatusCodePages(status => WriteProblemAsync(status.HttpContext));
            }
        );
        app.UseWhen(
            context => !context.IsApi(),
            pages =>
            {
                pages.UseExceptionHandler(
                    Handling(new() { ExceptionHandlingPath = Page, CreateScopeForErrors = true })
                );
                pages.UseStatusCodePagesWithReExecute(Page);
            }
        );
    }

    public static string Explain(HttpContext context, Exception? fault) =>
        RefusalException.From(fault)?.Message ?? Explain(context);

    private static string Explain(HttpContext context) =>
        context.Response.StatusCode switch
        {
            StatusCodes.Status400BadRequest when context.IsApi() =>
                "The request cannot be read. See /api/openapi.json.",
            StatusCodes.Status400BadRequest =>
                "The form was out of date or too large. Go back, load the page again, and try once more.",
            StatusCodes.Status401Unauthorized =>
                "Send 'Authorization: Bearer TOKEN'. You make a token on your account's page.",
            StatusCodes.Status403Forbidden =>
                "Your account does not have the role for this. An administrator can give it to you.",
            StatusCodes.Status404NotFound => "There is nothing at this address.",
            StatusCodes.Status415UnsupportedMediaType => "Send JSON, with 'Content-Type: application/json'.",
            StatusCodes.Status503ServiceUnavailable => Outages.Message,
            StatusCodes.Status429TooManyRequests => "Too many requests came at once. Wait a minute and try again.",
            < StatusCodes.Status500InternalServerError => "The desk cannot act on this request.",
            _ => "The desk failed. Look whether your change was made before you repeat it. Its log calls this "
                + $"{context.TraceIdentifier}.",
        };

    private static ExceptionHandlerOptions Handling(ExceptionHandlerOptions options)
    {
        options.AllowStatusCode404Response = true;
        options.StatusCodeSelector = StatusOf;
        options.SuppressDiagnosticsCallback = handled => RefusalException.From(handled.Exception) is not null;
        return options;
    }

    private static int StatusOf(Exception fault)
    {
        if (DatabaseFaults.IsOutage(fault))
        {
            return StatusCodes.Status503ServiceUnavailable;
        }

        return RefusalException.From(fault)?.Status ?? StatusCodes.Status500InternalServerError;
    }

    private static Task WriteProblemAsync(HttpContext context) =>
        Results
            .Problem(
                Explain(context, context.Features.Get<IExceptionHandlerFeature>()?.Error),
                statusCode: context.Response.StatusCode
            )
            .ExecuteAsync(context);
}
