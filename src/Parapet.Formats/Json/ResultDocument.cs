using System.Text.Json;
using Parapet.Core.Findings;

namespace Parapet.Formats.Json;

/// <summary>The JSON of one run: its sections, then its warnings and assumptions.</summary>
internal sealed record ResultDocument(IReadOnlyList<ResultSection> Sections, Notes Notes)
{
    public void Write(Stream stream)
    {
        using (var writer = ResultJson.Writer(stream))
        {
            Write(writer);
        }

        stream.WriteByte((byte)'\n');
    }

    public void Write(Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        foreach (var (key, value) in Sections)
        {
            writer.WritePropertyName(key);
            if (value is Action<Utf8JsonWriter> write)
            {
                write(writer);
            }
            else
            {
                JsonSerializer.Serialize(writer, value, value.GetType(), ResultJson.Options);
            }
        }

        writer.WriteStartArray("warnings");
        foreach (var warning in Notes.Warnings)
        {
            writer.WriteStartObject();
            writer.WriteString("code", warning.Code);
            writer.WriteString("subject", warning.Subject);
            writer.WriteString("message", warning.Message);
            WritePlace(writer, warning.Place);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        writer.WriteStartArray("assumptions");
        foreach (var assumption in Notes.Assumptions)
        {
            writer.WriteStringValue(assumption);
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    // A warning about no file, such as one about an option, has no place.
    private static void WritePlace(Utf8JsonWriter writer, Place place)
    {
        if (string.IsNullOrEmpty(place.File))
        {
            writer.WriteNull("place");
            return;
        }

        writer.WriteStartObject("place");
        writer.WriteString("file", place.File);
        writer.WriteNumber("line", place.Line);
        writer.WriteNumber("column", place.Column);
        writer.WriteEndObject();
    }
}

/// <param name="Key">A top-level key of the JSON.</param>
/// <param name="Value">A result record, or an <c>Action&lt;Utf8JsonWriter&gt;</c> that streams one.</param>
internal sealed record ResultSection(string Key, object Value);
