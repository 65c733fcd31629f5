using System.Text;
using Parapet.Core.Findings;

namespace Parapet.Formats.Drafts;

/// <summary>
/// Lays out a draft. Each warning becomes a comment above the entry that it is about, or else at the end of the file.
/// </summary>
internal sealed class DraftWriter
{
    private const int Width = 120;

    private readonly StringBuilder text = new();
    private readonly ILookup<string, Warning> warnings;
    private readonly HashSet<string> placed = [];

    /// <param name="heading">What the draft is, and what to do with it.</param>
    /// <param name="notes">The notes of the import, which must be complete by now.</param>
    public DraftWriter(IEnumerable<string> heading, Notes notes)
    {
        warnings = notes.Warnings.ToLookup(warning => warning.Subject);
        foreach (var paragraph in heading)
        {
            Comment(0, paragraph);
        }

        foreach (var assumption in notes.Assumptions)
        {
            Comment(0, $"ASSUMED: {assumption}");
        }

        Line(0, "parapet: 1");
    }

    /// <summary>The number of the line that was written last, from 1.</summary>
    public int LineNumber { get; private set; }

    public void Section(int level, string key)
    {
        if (level == 0)
        {
            Line(0, "");
        }

        Line(level, $"{key}:");
    }

    /// <summary>A named entry, under the warnings about that name.</summary>
    /// <param name="level">How deep it is nested.</param>
    /// <param name="name">Its key, as plain text.</param>
    /// <param name="yaml">Its value; empty if that follows on deeper lines.</param>
    /// <param name="origin">Where it came from, for a comment at the end of the line.</param>
    /// <param name="takesWarnings">Whether the warnings about that name stand above it.</param>
    public void Entry(int level, string name, string yaml, string? origin = null, bool takesWarnings = true)
    {
        if (takesWarnings && placed.Add(name))
        {
            foreach (var warning in warnings[name])
            {
                Comment(level, $"CHECK: {warning.Message}");
            }
        }

        var entry = $"{YamlText.Scalar(name)}: {yaml}".TrimEnd();
        Line(level, string.IsNullOrEmpty(origin) ? entry : $"{entry}  # {YamlText.OneLine(origin)}");
    }

    /// <summary>Writes the sections of a draft, with a line for each of their entries.</summary>
    public void Sections(DraftKeys sections)
    {
        foreach (var (key, value) in sections.Values)
        {
            Section(0, key);
            Inside(1, value, takesWarnings: key != "areas");
        }
    }

    public void Line(int level, string yaml)
    {
        text.Append(' ', 2 * level).Append(yaml).Append('\n');
        LineNumber++;
    }

    public void Comment(int level, string comment)
    {
        var line = new StringBuilder("#");
        foreach (var word in YamlText.OneLine(comment).Split(' '))
        {
            if (line.Length > 3 && 2 * level + line.Length + 1 + word.Length > Width)
            {
                Line(level, line.ToString());
                line.Clear().Append("#  ");
            }

            line.Append(' ').Append(word);
        }

        Line(level, line.ToString().TrimEnd());
    }

    /// <summary>The whole draft, with the warnings that no entry took.</summary>
    public string Finish()
    {
        var rest = warnings.Where(about => !placed.Contains(about.Key)).SelectMany(about => about).ToList();
        if (rest.Count > 0)
        {
            Line(0, "");
            rest.ForEach(warning => Comment(0, $"CHECK {warning.Subject}: {warning.Message}"));
        }

        return text.ToString();
    }

    private void Inside(int level, DraftValue parent, bool takesWarnings)
    {
        foreach (var item in parent.Items)
        {
            Line(level, $"- {item}");
        }

        foreach (var (key, value) in (parent.Keys ?? new DraftKeys()).Values)
        {
            // A map or a list of maps stays on its key's line if it fits there.
            var flow = value.ToString();
            var isLong = (2 * level) + key.Length + flow.Length + 4 > Width;
            var isNested = value.Keys is { Count: > 0 } keys ? keys.IsBlock || isLong : isLong && value.Items.Count > 0;
            Entry(level, key, isNested ? "" : flow, value.Remark, takesWarnings);
            if (isNested)
            {
                Inside(level + 1, value, takesWarnings: false);
            }
        }
    }
}
