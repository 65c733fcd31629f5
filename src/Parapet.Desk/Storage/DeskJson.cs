using System.Text.Json;
using System.Text.Json.Serialization;
using Parapet.Formats.Json;

namespace Parapet.Desk.Storage;

/// <summary>
/// The JSON of the API, of stored assessments and of backups: that of the command line, with times in UTC.
/// </summary>
internal static class DeskJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.Converters.Add(new TimeWithOffset());
        return ResultJson.Configure(options);
    }

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string text) =>
        JsonSerializer.Deserialize<T>(text, Options) ?? throw new JsonException("The value is null.");

    // The built-in converter would take a time without an offset to be in the server's zone.
    private sealed class TimeWithOffset : JsonConverter<DateTimeOffset>
    {
        public override DateTimeOffset Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) =>
            reader.TokenType == JsonTokenType.String
            && reader.TryGetDateTime(out var time)
            && time is { Kind: not DateTimeKind.Unspecified, Year: >= 1900 and < 3000 }
                ? reader.GetDateTimeOffset()
                : throw new JsonException(
                    "A time is ISO 8601 with an offset; write it like 2027-03-01T07:00Z or 2027-03-01T08:00+01:00."
                );

        public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.UtcDateTime);
    }
}
