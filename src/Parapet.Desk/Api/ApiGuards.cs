using System.Reflection;
using System.Text;
using Parapet.Core.Findings;
using Parapet.Desk.Hosting;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Api;

/// <summary>What every call passes through: a check of its query, and the guard against repeats.</summary>
internal static class ApiGuards
{
    public const string IdempotencyHeader = "Idempotency-Key";

    /// <summary>
    /// A filter that was passed over, such as a misspelt "flagged", would give an answer that looks right.
    /// </summary>
    public static Task RefuseUnknownQueryAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Query.Count > 0 && context.GetEndpoint()?.Metadata.GetMetadata<MethodInfo>() is { } handler)
        {
            var known = handler.GetParameters().Where(IsPlainValue).Select(parameter => parameter.Name!);
            var keys = known.Except(context.Request.RouteValues.Keys).ToList();
            foreach (var (key, values) in context.Request.Query)
            {
                if (!keys.Contains(key, StringComparer.OrdinalIgnoreCase))
                {
                    var hint = keys.Count == 0 ? "this route takes none" : Spelling.Hint(key, keys);
                    throw RefusalException.Invalid($"{Words.Quote(key)} is not a parameter; {hint}");
                }

                if (values.Count > 1)
                {
                    throw RefusalException.Invalid($"The parameter {Words.Quote(key)} stands twice.");
                }
            }
        }

        return next(context);
    }

    /// <summary>A call that is sent again with the same key and content gets the first one's answer.</summary>
    public static async Task ActOnceAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (HttpMethods.IsGet(request.Method) || !request.Headers.TryGetValue(IdempotencyHeader, out var given))
        {
            await next(context);
            return;
        }

        using var content = new MemoryStream();
        await request.Body.CopyToAsync(content);
        content.Position = 0;
        request.Body = content;
        var key = Digest.Of(
            context.User.Identity?.Name,
            given.ToString(),
            request.Method,
            request.Path + request.QueryString,
            content.ToArray()
        );

        var response = context.Response;
        var wire = response.Body;
        using var answer = new MemoryStream();
        response.Body = answer;
        SubmissionOutcome? earlier;
        try
        {
            earlier = await context
                .RequestServices.GetRequiredService<Repeats>()
                .OnceAsync(context, key, async () =>
                {
                    await next(context);
                    var text = Encoding.UTF8.GetString(answer.ToArray());
                    return response.StatusCode < StatusCodes.Status300MultipleChoices
                        ? new SubmissionOutcome(response.StatusCode, response.Headers.Location, text)
                        : null;
                });
        }
        finally
        {
            response.Body = wire;
        }

        await (earlier is null ? wire.WriteAsync(answer.ToArray()).AsTask() : RepeatAsync(response, earlier));
    }

    private static Task RepeatAsync(HttpResponse response, SubmissionOutcome earlier)
    {
        if (earlier.Status == StatusCodes.Status409Conflict)
        {
            throw RefusalException.Conflict(earlier.Text);
        }

        response.StatusCode = earlier.Status;
        response.Headers.Location = earlier.Location;
        response.ContentType = "application/json; charset=utf-8";
        return response.WriteAsync(earlier.Text);
    }

    private static bool IsPlainValue(ParameterInfo parameter) =>
        parameter.ParameterType == typeof(string) || parameter.ParameterType.IsValueType;
}
