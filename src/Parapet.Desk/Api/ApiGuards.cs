using System.Reflection;
using System.Text;
using Microsoft.Extensions.Primitives;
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
            var parameters = handler
                .GetParameters()
                .Where(one => IsPlainValue(one) && !context.Request.RouteValues.ContainsKey(one.Name!));
            var types = parameters.ToDictionary(
                one => one.Name!,
                one => one.ParameterType,
                StringComparer.OrdinalIgnoreCase
            );
            foreach (var (key, values) in context.Request.Query)
            {
                CheckParameter(key, values, types);
            }
        }

        return next(context);
    }

    /// <summary>A call that is sent again with the same key and content gets the first one's answer.</summary>
    public static async Task ActOnceAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;

        // A mirror's call changes nothing twice by itself, and one that was cut short must be taken again in full.
        var isMirror = request.Path.StartsWithSegments("/api/mirror");
        if (
            HttpMethods.IsGet(request.Method)
            || isMirror
            || !request.Headers.TryGetValue(IdempotencyHeader, out var given)
        )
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

    private static void CheckParameter(string key, StringValues values, Dictionary<string, Type> types)
    {
        if (!types.TryGetValue(key, out var declared))
        {
            var hint = types.Count == 0 ? "this route takes none" : Spelling.Hint(key, types.Keys);
            throw RefusalException.Invalid($"{Words.Quote(key)} is not a parameter; {hint}");
        }

        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var value = values.ToString();
        var fault = value switch
        {
            _ when values.Count > 1 => "stands twice",
            "" => null,
            _ when type == typeof(bool) && !bool.TryParse(value, out _) => "is true or false",
            _ when type == typeof(int) && !int.TryParse(value, out _) => "is a whole number",
            _ => null,
        };
        if (fault is not null)
        {
            throw RefusalException.Invalid($"The parameter {Words.Quote(key)} {fault}.");
        }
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
