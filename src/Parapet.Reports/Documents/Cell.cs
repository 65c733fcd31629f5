using System.Globalization;
using Parapet.Core.Findings;

namespace Parapet.Reports.Documents;

/// <summary>How a verdict is coloured. The words must say the same without the colour.</summary>
internal enum Tone
{
    Plain,
    Good,
    Caution,
    Bad,
}

/// <summary>Text in a table or a paragraph. A number keeps its unrounded value for workbooks.</summary>
internal sealed record Cell(string Text)
{
    private const string Absent = "–";

    public static Cell None { get; } = new(Absent);

    public double? Value { get; private init; }

    /// <summary>The spreadsheet's number format for the value.</summary>
    public string Format { get; private init; } = "General";

    /// <summary>The lines that the text is made of, if it has several.</summary>
    public IReadOnlyList<string>? Parts { get; private init; }

    /// <summary>The text with its line breaks.</summary>
    public string OnLines => Parts is null ? Text : string.Join('\n', Parts);

    public string? Link { get; private init; }

    public Tone Tone { get; private init; }

    public static implicit operator Cell(string? text) => text is null ? None : new(text);

    public static Cell Scientific(double? value) => Of(value, Words.Scientific, "0.00E+00");

    public static Cell Number(double? value, int digits = 3) =>
        Of(value, number => Words.Number(number, digits), "General");

    public static Cell Percent(double? fraction) => Of(fraction, Words.Percent, "0.0#%");

    public static Cell Count(double? count) =>
        Of(count, number => number.ToString("N0", CultureInfo.InvariantCulture), "#,##0");

    /// <summary>The file and line that a value came from, without the folders.</summary>
    public static Cell Source(Place place)
    {
        if (string.IsNullOrEmpty(place.File))
        {
            return None;
        }

        var file = place.Line == 0 ? place.File : Path.GetFileName(place.File);
        return new(new Place(file, place.Line).ToString());
    }

    /// <summary>Each text on a line of its own. Where lines cannot be kept, semicolons part them.</summary>
    public static Cell Lines(IEnumerable<string?> texts)
    {
        var lines = texts.Where(text => !string.IsNullOrEmpty(text)).OfType<string>().ToList();
        return lines.Count == 0 ? None : new(string.Join("; ", lines)) { Parts = lines };
    }

    /// <summary>Short names, such as tags, parted by commas.</summary>
    public static Cell List(IEnumerable<string> names) =>
        string.Join(", ", names) is { Length: > 0 } text ? text : None;

    /// <summary>The text of a paragraph's runs, or of a line of an outline.</summary>
    public static string Join(IEnumerable<Cell> runs) => string.Concat(runs.Select(run => run.Text));

    public Cell In(Tone tone) => this with { Tone = tone };

    /// <summary>A link to a section. If the report has no such section, the text stays plain.</summary>
    public Cell LinkedTo(string? anchor) => this with { Link = anchor };

    private static Cell Of(double? value, Func<double, string> words, string format)
    {
        if (value is not { } number)
        {
            return None;
        }

        return new(words(number)) { Value = double.IsFinite(number) ? number : null, Format = format };
    }
}
