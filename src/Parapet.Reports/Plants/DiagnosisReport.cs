using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Plants;

/// <summary>The likeliest causes of what operators see.</summary>
internal static class DiagnosisReport
{
    private const int MostInSummary = 12;

    private static readonly Block[] Methods =
    [
        new Paragraph(
            "The evidence is the AND of the trees of the observed deviations, and the negation of those of the normal "
                + "variables. "
                + "Each posterior follows from Bayes's rule, exactly, on one binary decision diagram."
        ),
    ];

    public static AreaResult Of(Diagnosis diagnosis) =>
        new("diagnosis", diagnosis, [], () =>
            new Chapter(
                "Diagnosis",
                [Seen(diagnosis), .. Tables(diagnosis, MostInSummary, "Likeliest"), .. Chances(diagnosis)],
                () => diagnosis.Causes.Count > MostInSummary ? Tables(diagnosis, int.MaxValue, "All") : [],
                Methods
            )
        );

    private static IEnumerable<Block> Chances(Diagnosis diagnosis)
    {
        if (diagnosis.Hazards.Count > 0)
        {
            yield return new Table(
                "The chance of each hazard",
                ["Hazard", "Given what is seen", "Before"],
                diagnosis.Hazards.Select(
                    Cell[] (each) =>
                        [each.Key, Cell.Scientific(each.Value.Posterior), Cell.Scientific(each.Value.Prior)]
                ),
                "It is the probability that the failures which bring the hazard about are present."
            );
        }

        if (diagnosis.FalseReadings.Count > 0)
        {
            yield return new Table(
                "Readings that may be false",
                ["Reading", "Probability that it is false"],
                diagnosis.FalseReadings.Select(Cell[] (each) => [each.Key, Cell.Percent(each.Value)])
            );
        }
    }

    private static Paragraph Seen(Diagnosis diagnosis)
    {
        var normal = diagnosis.Normal.Count == 0 ? "" : $" Normal: {Words.List(diagnosis.Normal)}.";
        return new Paragraph($"Seen: {Words.List(diagnosis.Observed)}.{normal}");
    }

    private static IEnumerable<Block> Tables(Diagnosis diagnosis, int most, string which)
    {
        foreach (
            var suspects in diagnosis.Causes.GroupBy(suspect => suspect.Initiates).OrderByDescending(kind => kind.Key)
        )
        {
            var kind = suspects.Key ? "causes" : "failures that let it through";
            var note = suspects.Count() > most ? $"{most} of {suspects.Count()}; --full gives all." : null;
            yield return new Table(
                $"{which} {kind}",
                ["Event", "Meaning", "Posterior", "Prior", "Data"],
                suspects.Take(most).Select(RowOf),
                note
            );
        }
    }

    private static Cell[] RowOf(LikelyFailure suspect) =>
        [
            suspect.Event,
            suspect.Text,
            Cell.Percent(suspect.Posterior),
            Cell.Scientific(suspect.Prior),
            suspect.IsNominal ? new Cell("nominal").In(Tone.Caution) : "study",
        ];
}
