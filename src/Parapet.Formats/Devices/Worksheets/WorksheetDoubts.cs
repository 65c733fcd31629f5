using Parapet.Core.Findings;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>Gathers what was doubtful in a worksheet, so that a thousand rows with the same fault give one warning.</summary>
internal sealed class WorksheetDoubts(string device)
{
    private const int MostNamed = 5;

    private readonly OrderedDictionary<(string? Code, string Sentence), List<string>> found = [];

    /// <param name="code">The warning's code, or null for an assumption.</param>
    /// <param name="sentence">It ends where the list of cases will follow.</param>
    /// <param name="instance">A cell, a row or a name.</param>
    public void Add(string? code, string sentence, string instance)
    {
        found.TryAdd((code, sentence), []);
        found[(code, sentence)].Add(instance);
    }

    public void Report(Notes notes)
    {
        foreach (var ((code, sentence), cases) in found)
        {
            var listed = Words.List(cases.Count <= MostNamed ? cases : [.. cases.Take(MostNamed), Words.Count(cases.Count - MostNamed, "more", "more")]);
            if (code is null)
            {
                notes.Assume($"{device}: {sentence}: {listed}.");
            }
            else
            {
                notes.Warn(code, device, $"{sentence}: {listed}.");
            }
        }
    }
}
