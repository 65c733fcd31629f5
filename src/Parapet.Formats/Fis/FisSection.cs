using System.Globalization;
using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Formats.Fis;

/// <summary>A line of a FIS file, or the value after its equals sign.</summary>
internal readonly record struct FisText(string Text, Place Place)
{
    // Squares and products of larger numbers would overflow.
    private const double Largest = 1e100;

    private static readonly char[] Separators = [' ', '\t', ',', ';'];

    /// <summary>The text without its quotes.</summary>
    public string Unquoted => Text is ['\'', .., '\''] or ['"', .., '"'] ? Text[1..^1] : Text;

    public InputException Refusal(string message) => new(Place, message);

    /// <summary>The numbers of "[0 10]" or "1 -2".</summary>
    public double[] Numbers()
    {
        var whole = this;
        return Array.ConvertAll(
            Text.Trim().Trim('[', ']').Split(Separators, StringSplitOptions.RemoveEmptyEntries),
            word =>
                double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                && Math.Abs(number) <= Largest
                    ? number
                    : throw whole.Refusal($"{Words.Quote(word)} is not a finite number")
        );
    }
}

/// <summary>A part of a FIS file, from its heading in brackets to the next.</summary>
internal sealed class FisSection(string name, Place place)
{
    private readonly Dictionary<string, FisText> values = new(StringComparer.OrdinalIgnoreCase);

    public Place Place => place;

    /// <summary>The lines of <c>[Rules]</c>, which have no keys.</summary>
    public List<FisText> Lines { get; } = [];

    public static Dictionary<string, FisSection> Split(InputFile file)
    {
        var sections = new Dictionary<string, FisSection>(StringComparer.OrdinalIgnoreCase);
        var number = 0;
        FisSection? current = null;
        foreach (var raw in file.ReadText().Split('\n'))
        {
            var line = new FisText(Names.Canonical(raw), new Place(file.Name, ++number));
            if (line.Text is ['[', .. var heading, ']'])
            {
                current = new FisSection(heading.Trim(), line.Place);
                if (!sections.TryAdd(heading.Trim(), current))
                {
                    throw line.Refusal($"the section {Words.Quote(line.Text)} stands twice; keep one");
                }
            }
            else if (line.Text is not ("" or ['%' or '#', ..] or ['/', '/', ..]))
            {
                (current ?? throw line.Refusal("this is not a MATLAB .fis file, which starts with [System]")).Add(line);
            }
        }

        return sections;
    }

    /// <summary>Takes a value out, so that <see cref="CheckAllTaken"/> finds whatever was not understood.</summary>
    public FisText Take(string key) =>
        TakeIfThere(key) ?? throw new InputException(place, $"[{name}] lacks {key}=; add it");

    public FisText? TakeIfThere(string key) => values.Remove(key, out var value) ? value : null;

    public int TakeCount(string key, int least, int most)
    {
        var value = Take(key);
        if (value.Numbers() is not [var count] || !double.IsInteger(count) || count < least)
        {
            throw value.Refusal($"{key} must be a whole number of {least} or more");
        }

        return count <= most ? (int)count : throw new LimitException(value.Place, $"{key} is over the limit of {most}");
    }

    public void CheckAllTaken(string hint)
    {
        if (values.Count > 0)
        {
            var (key, value) = values.MinBy(entry => entry.Value.Place.Line);
            throw value.Refusal($"{Words.Quote(key)} is not supported in [{name}]; {hint}");
        }
    }

    private void Add(FisText line)
    {
        if (name.Equals("Rules", StringComparison.OrdinalIgnoreCase))
        {
            Lines.Add(line);
        }
        else if (line.Text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var value])
        {
            throw line.Refusal($"{Words.Quote(line.Text)} is not of the form Key=value");
        }
        else if (!values.TryAdd(key, line with { Text = value }))
        {
            throw line.Refusal($"{Words.Quote(key)} stands twice in [{name}]; keep one");
        }
    }
}
