using System.Text.Json;
using Parapet.Core.Findings;

namespace Parapet.Formats.Json;

/// <summary>The JSON of one run: its sections, then its warnings and assumptions.</summary>
/// <param name="Sections">
/// Each top-level key with a result record, or with an <c>Action&lt;Utf8JsonWriter&gt;</c> that streams it.
/// </param>
/// <param name="Notes">The warnings and assumptions.</param>
internal sealed record ResultDocument(IReadOnlyList<(string Key, object Value)> Sections, Notes Notes)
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
}
