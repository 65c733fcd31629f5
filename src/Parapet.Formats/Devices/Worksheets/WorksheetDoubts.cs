using Parapet.Core.Findings;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>
/// Gathers what was doubtful in a worksheet, so that a thousand rows with the same fault give one warning.
/// Each sentence is followed by the cells, rows or names that it is about.
/// </summary>
internal sealed class WorksheetDoubts(string device)
{
    private readonly OrderedDictionary<Doubt, List<string>> found = [];
    private readonly Dictionary<string, Place> firstPlaces = [];

    public void Warn(string code, string sentence, string instance, Place place = default)
    {
        firstPlaces.TryAdd(code, place);
        Cases(code, sentence).Add(instance);
    }

    public void Warn(string code, string sentence, SheetRow row) => Warn(code, sentence, $"row {row.Line}", row.Place);

    public void Warn(string code, string sentence, SheetCell cell) => Warn(code, sentence, cell.Address, cell.Place);

    public void Assume(string sentence, string instance) => Cases(null, sentence).Add(instance);

    public void Assume(string sentence, SheetRow row) => Assume(sentence, $"row {row.Line}");

    public void Report(Notes notes)
    {
        foreach (var ((code, sentence), cases) in found)
        {
            if (code is null)
            {
                notes.Assume($"{device}: {sentence}: {Words.FirstFew(cases)}.");
            }
            else
            {
                notes.Warn(code, device, $"{sentence}: {Words.FirstFew(cases)}.", firstPlaces[code]);
            }
        }
    }

    private List<string> Cases(string? code, string sentence)
    {
        var doubt = new Doubt(code, sentence);
        found.TryAdd(doubt, []);
        return found[doubt];
    }

    /// <summary>A warning, or without a code, an assumption.</summary>
    private readonly record struct Doubt(string? Code, string Sentence);
}
