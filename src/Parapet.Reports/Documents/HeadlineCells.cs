using Parapet.Core.Findings;

namespace Parapet.Reports.Documents;

internal static class HeadlineCells
{
    /// <summary>Probabilities and frequencies with an exponent, as the areas' own tables have them.</summary>
    public static Cell Number(double? value) => value < 0.05 ? Cell.Scientific(value) : Cell.Number(value);

    /// <summary>The verdict in words that stand without their colour.</summary>
    public static Cell Verdict(Headline? line) =>
        line switch
        {
            { Missed: true } => new Cell(line.Verdict ?? "not met").In(Tone.Bad),
            { Limit: not null } => new Cell(line.Verdict ?? "met").In(Tone.Good),
            _ => line?.Verdict,
        };
}
