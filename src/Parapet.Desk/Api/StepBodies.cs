using System.Text.Json;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.Extensions.Options;

namespace Parapet.Desk.Api;

/// <summary>The body of a step, which may be left out.</summary>
/// <param name="Note">A note or a reason, for the log.</param>
internal sealed record NoteBody(string? Note = null);

/// <summary>The body of a step on isolations.</summary>
/// <param name="Isolations">Their numbers, from 0. By default, all that the step can apply to.</param>
/// <param name="Note">A note or a reason, for the log.</param>
internal sealed record IsolationsBody(IReadOnlyList<int>? Isolations = null, string? Note = null);

internal sealed record LiftBody(DateTimeOffset Until, IReadOnlyList<int>? Isolations = null, string? Note = null);

/// <param name="To">The permit that takes them over.</param>
/// <param name="Isolations">Their numbers, from 0. By default, all that are in place.</param>
/// <param name="Note">A note for the log.</param>
internal sealed record HandoverBody(string To, IReadOnlyList<int>? Isolations = null, string? Note = null);

internal sealed record ExtensionBody(DateTimeOffset To, string? Note = null);

/// <param name="From">When the copy starts. By default, when the original ends.</param>
internal sealed record CopyBody(DateTimeOffset? From = null);

internal static class StepBodies
{
    /// <summary>
    /// Documents a body that a route reads by itself. Any media type is let in, since an empty body has no use for one.
    /// </summary>
    public static RouteHandlerBuilder MayHave<T>(this RouteHandlerBuilder route)
        where T : notnull => route.Accepts<T>(isOptional: true, "application/json", "*/*");

    /// <summary>The body as JSON, or null if it is empty.</summary>
    public static async Task<T?> OptionalBodyAsync<T>(this HttpRequest request)
        where T : class
    {
        using var reader = new StreamReader(request.Body);
        var text = await reader.ReadToEndAsync();
        var options = request.HttpContext.RequestServices.GetRequiredService<IOptions<JsonOptions>>().Value;
        try
        {
            return string.IsNullOrWhiteSpace(text)
                ? null
                : JsonSerializer.Deserialize<T>(text, options.SerializerOptions);
        }
        catch (JsonException fault)
        {
            throw RefusalException.Invalid(ApiFaults.Explain(fault));
        }
    }

    /// <summary>The note from the query and from the body: neither is dropped.</summary>
    public static async Task<string> NoteAsync(this HttpRequest request, string? inQuery) =>
        $"{inQuery}\n{(await request.OptionalBodyAsync<NoteBody>())?.Note}".Trim();
}
