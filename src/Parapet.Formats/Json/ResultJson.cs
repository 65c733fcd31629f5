using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Parapet.Core.Quantities;

namespace Parapet.Formats.Json;

/// <summary>
/// Result records as JSON: snake_case keys, kebab-case choices, rates per hour, durations in hours, infinity as null.
/// </summary>
internal static class ResultJson
{
    private static readonly Lazy<JsonSerializerOptions> Shared = new(() => Configure(new JsonSerializerOptions()));

    public static JsonSerializerOptions Options => Shared.Value;

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        options.Converters.Add(new AsNumber<double>(value => value, value => value));
        options.Converters.Add(new AsNumber<Rate>(rate => rate.PerHour, Rate.FromPerHour));
        options.Converters.Add(new AsNumber<Duration>(duration => duration.Hours, Duration.FromHours));
        options.Converters.Add(new AsNumber<Fraction>(fraction => fraction.Value, Fraction.From));
        return options;
    }

    /// <summary>A writer for people and programs alike: indented, with text left as it is.</summary>
    public static Utf8JsonWriter Writer(Stream stream) =>
        new(
            stream,
            new JsonWriterOptions
            {
                Indented = true,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            }
        );

    /// <summary>A number, or null for one that JSON cannot hold.</summary>
    public static void WriteNumberOrNull(this Utf8JsonWriter writer, double value)
    {
        if (double.IsFinite(value))
        {
            writer.WriteNumberValue(value);
        }
        else
        {
            writer.WriteNullValue();
        }
    }

    private sealed class AsNumber<T>(Func<T, double> toNumber, Func<double, T> fromNumber) : JsonConverter<T>
        where T : struct
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                return fromNumber(
                    reader.TokenType == JsonTokenType.Null ? double.PositiveInfinity : reader.GetDouble()
                );
            }
            catch (ArgumentOutOfRangeException error)
            {
                throw new JsonException($"The number is out of range for a {typeof(T).Name}.", error);
            }
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteNumberOrNull(toNumber(value));
    }
}
