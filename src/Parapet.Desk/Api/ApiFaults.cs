using System.Text.Json;
using System.Text.RegularExpressions;

namespace Parapet.Desk.Api;

/// <summary>
/// Says what is wrong with a call in the terms of its JSON. The framework's messages name .NET types.
/// </summary>
internal static partial class ApiFaults
{
    private const string SeeDocument = "See /api/openapi.json.";

    public static string Explain(BadHttpRequestException fault)
    {
        if (fault.InnerException is JsonException json)
        {
            return Explain(json);
        }

        return fault.StatusCode switch
        {
            StatusCodes.Status413PayloadTooLarge => "The request is too large.",
            StatusCodes.Status415UnsupportedMediaType => "Send JSON, with 'Content-Type: application/json'.",
            _ => $"The request lacks its body, or cannot be read. {SeeDocument}",
        };
    }

    public static string Explain(JsonException fault)
    {
        var message = fault.Message;
        var place = fault.Path is null or "$" ? "the body" : $"'{fault.Path.TrimStart('$', '.')}'";
        if (UnknownKey().Match(message) is { Success: true } unknown)
        {
            return $"The key '{unknown.Groups[1].Value}' is not known, at {place}. {SeeDocument}";
        }

        if (MissingKeys().Match(message) is { Success: true } missing)
        {
            return $"In {place}, give {missing.Groups[1].Value.TrimEnd('.')}.";
        }

        return message switch
        {
            _ when message.StartsWith("A time is", StringComparison.Ordinal) => $"In {place}: {message}",
            _ when message.Contains("Duplicate", StringComparison.Ordinal) => $"The key {place} stands twice.",
            _ when message.Contains("allow", StringComparison.Ordinal)
                    && message.Contains("null", StringComparison.Ordinal) => $"The value of {place} may not be null.",
            _ when message.StartsWith("The JSON value could not", StringComparison.Ordinal) =>
                $"The value of {place} is of the wrong kind, or is not one of its choices. {SeeDocument}",
            _ => $"The body is not valid JSON, at line {fault.LineNumber + 1}, byte {fault.BytePositionInLine + 1}.",
        };
    }

    [GeneratedRegex("JSON property '(.*?)' could not be mapped", RegexOptions.Singleline)]
    private static partial Regex UnknownKey();

    [GeneratedRegex("missing required properties[^:]*: (.*)")]
    private static partial Regex MissingKeys();
}
