using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Scenarios;

/// <summary>The chapter on scenarios and their layers of protection.</summary>
internal static class ScenarioReport
{
    private const int MostInSummary = 40;
    private const int MostUnfolded = 12;
    private const int MostDetailed = 300;

    public static IReadOnlyList<Block> Methods { get; } =
    [
        new Listing(
            "frequency = Σ over causes of  f × Π enabling × P(all its layers fail) × Π modifiers\n"
                + "required PFDavg = (tolerable − residual) / demand"
        ),
        new Paragraph(
            "A cause's layers stand on one decision diagram, which is evaluated at each time and then averaged. An "
                + "item that two layers share fails for both, and functions that are tested together are weak "
                + "together. The plain product multiplies the PFDs instead, as a worksheet does."
        ),
        new Paragraph(
            "A layer earns nothing if it shares a tag with the cause, or if its response time is not inside the "
                + "process safety time. Of two layers that share an item with no failure rate of its own, only the "
                + "better counts. A control loop or an alarm earns at most a factor of 10. A layer with no figure "
                + "counts as failed."
        ),
        new Paragraph(
            "The residual is the scenario's frequency with one trip perfect, and the demand is what its absence adds. "
                + "The method follows IEC 61511 and the CCPS book on LOPA, both at second hand; check it against your "
                + "site's procedure."
        ),
    ];

    public static AreaResult Of(ScenarioAssessment assessment, ScenarioRequirements requirements)
    {
        var headlines = new List<Headline>(assessment.Headlines);
        foreach (var (scenario, trips) in requirements.ByScenario)
        {
            foreach (var (trip, need) in trips)
            {
                headlines.Add(need.HeadlineFor(scenario, trip) with { Kind = "scenario" });
            }
        }

        return new AreaResult("scenarios", assessment.Results, headlines, () => ChapterOf(assessment, requirements));
    }

    /// <summary>The sums have a key of their own in the JSON, and stand in the chapter of the scenarios.</summary>
    public static AreaResult OfSums(ScenarioRequirements requirements) =>
        new("shared_trips", requirements.Summed, [], null);

    /// <summary>What a scenario is, its verdict and its causes.</summary>
    public static Section SectionOf(ScenarioResult result, bool folded = false)
    {
        var scenario = result.Scenario;
        List<Block> blocks = [];
        if (Describe(scenario) is { Length: > 0 } description)
        {
            blocks.Add(new Paragraph(description));
        }

        blocks.Add(Verdict(result));
        if (scenario.Hazard is { } hazard)
        {
            blocks.Add(new Paragraph("It follows from the hazard ", Anchor.Link("hazard", hazard), "."));
        }

        if (result.Causes.Count > 0)
        {
            blocks.Add(ScenarioTables.Causes(result));
        }

        List<string> notes =
        [
            .. scenario.Safeguards.Select(safeguard => $"Safeguard with no credit: {safeguard}"),
            .. scenario.Actions.Select(action => $"Action: {action}"),
        ];
        if (scenario.Remarks is { } remarks)
        {
            notes.Add($"Remarks: {remarks}");
        }

        if (notes.Count > 0)
        {
            blocks.Add(Outline.Of(notes));
        }

        return new Section(scenario.Name, blocks, Anchor.Of("scenario", scenario.Name), folded);
    }

    private static string Describe(HazardScenario scenario)
    {
        var parts = new List<string>();
        Add("Node", scenario.Node);
        Add("Deviation", scenario.Deviation);
        Add("Consequence", scenario.Consequence);
        Add("Severity", scenario.Severity);
        Add("Process safety time", scenario.ProcessSafetyTime is { } time ? ShortTimes.Text(time.Hours) : null);
        return string.Join(' ', parts);

        void Add(string label, string? text)
        {
            if (text is not null)
            {
                parts.Add($"{label}: {text.TrimEnd('.')}.");
            }
        }
    }

    private static Callout Verdict(ScenarioResult result)
    {
        var sentences = new List<string>();
        if (result.Frequency is not null)
        {
            sentences.Add($"Its frequency is {ScenarioCells.PerYear(result.Frequency).Text} /y.");
        }

        if (result.Tolerable is { } tolerable)
        {
            sentences.Add($"The tolerable frequency is {Words.Scientific(tolerable.PerYear)} /y.");
        }

        if (result.Doubts.Count > 0 && result.Verdict != HazardVerdict.NoLimit)
        {
            sentences.Add($"Open: {string.Join("; ", result.Doubts)}.");
        }

        var title = char.ToUpperInvariant(result.VerdictText[0]) + result.VerdictText[1..];
        return new Callout(ScenarioCells.ToneOf(result.Verdict), title, string.Join(' ', sentences));
    }

    private static Chapter ChapterOf(ScenarioAssessment assessment, ScenarioRequirements requirements)
    {
        var shown = MostPressing(assessment, MostInSummary);
        var verdicts = ScenarioTables.Verdicts(shown);
        var isCut = shown.Count < assessment.Results.Count;
        if (isCut)
        {
            var counts = assessment.Results.Values.CountBy(result => result.VerdictText);
            verdicts = verdicts with
            {
                Title = "The most pressing scenarios",
                Note =
                    $"Of all {Words.Count(assessment.Results.Count, "scenario")}: "
                    + $"{Words.List(counts.Select(count => $"{count.Value} {count.Key}"))}.",
            };
        }

        List<Block> summary = [verdicts];
        var needs = ScenarioTables.Requirements(requirements, shown);
        if (needs.Rows.Any())
        {
            summary.Add(needs);
        }

        return new Chapter("Scenarios", summary, () => Details(assessment, requirements, isCut), Methods);
    }

    // The worst verdicts are chosen first, and they keep the study's order.
    private static List<ScenarioResult> MostPressing(ScenarioAssessment assessment, int most)
    {
        var worstFirst = assessment
            .Results.Values.OrderByDescending(result => result.Verdict)
            .ThenByDescending(result => result.Frequency / result.Tolerable?.PerHour);
        var chosen = worstFirst.Take(most).Select(result => result.Scenario.Name).ToHashSet();
        return [.. assessment.Results.Values.Where(result => chosen.Contains(result.Scenario.Name))];
    }

    private static IEnumerable<Block> Details(
        ScenarioAssessment assessment,
        ScenarioRequirements requirements,
        bool isCut
    )
    {
        if (RiskMatrixFigure.Of(assessment) is { } matrix)
        {
            yield return matrix;
        }

        if (isCut)
        {
            yield return ScenarioTables.Verdicts(assessment.Results.Values) with
            {
                Title = "All scenarios",
            };
            yield return ScenarioTables.Requirements(requirements, assessment.Results.Values) with
            {
                Title = "All requirements",
            };
        }

        Table[] tables =
        [
            ScenarioTables.Sums(requirements),
            ScenarioTables.Layers(assessment),
            ScenarioTables.Severities(assessment.Register),
        ];
        foreach (var table in tables.Where(table => table.Rows.Any()))
        {
            yield return table;
        }

        var detailed = MostPressing(assessment, MostDetailed);
        if (detailed.Count < assessment.Results.Count)
        {
            yield return new Paragraph(
                $"Details follow for the {MostDetailed} most pressing scenarios. The JSON and the LOPA document of "
                    + "'parapet documents' have all of them."
            );
        }

        foreach (var result in detailed)
        {
            yield return SectionOf(result, folded: detailed.Count > MostUnfolded);
        }
    }
}
