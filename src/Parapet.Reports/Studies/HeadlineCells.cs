using Parapet.Core.Findings;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Studies;

internal static class HeadlineCells
{
    /// <summary>The verdict in words that stand without their colour.</summary>
    public static Cell Verdict(Headline? line) => line switch
    {
        { Missed: true } => new Cell(line.Verdict is null ? "not met" : $"{line.Verdict} (not met)").In(Tone.Bad),
        { Limit: not null } => new Cell(line.Verdict ?? "met").In(Tone.Good),
        _ => line?.Verdict,
    };
}
