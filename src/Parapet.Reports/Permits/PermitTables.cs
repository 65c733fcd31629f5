using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Permits;

/// <summary>The tables of one permit, and that of the barriers' equipment. A table with no rows is left out.</summary>
internal static class PermitTables
{
    public const string EquipmentAnchor = "barrier-equipment";

    /// <summary>
    /// Its metrics and hazards. Traced, they also say what each metric means and where it is written.
    /// </summary>
    public static List<Block> Figures(PermitResult result, Site site, bool isTraced) =>
        WithRows(Metrics(result, site, isTraced), Hazards(result));

    /// <summary>The rules that it breaks, its causes and remedies, and what it does to others.</summary>
    public static List<Block> Advice(PermitResult result, Site site) =>
        WithRules(result, site, Causes(result), Remedies(result), Affects(result));

    public static Table Equipment(IReadOnlyList<Equipment> items, Site site, DateTimeOffset lastEnd)
    {
        var rows = new List<Cell[]>();
        foreach (var item in items)
        {
            var due = Time(item.NextTest);
            var commonCause = item.Beta is { } beta ? $"{beta} of {item.CommonCauseGroup}" : null;
            rows.Add([
                item.Name,
                item.Failure?.ToString() ?? "none",
                item.Device is { } device ? Anchor.Link("device", device) : Cell.None,
                Joined(", ", item.Modes.Select(mode => $"{mode.Name} {mode.Share}")),
                commonCause,
                Joined("; ", item.FailsWhen.Select(Describe)),
                Time(item.LastRenewed),
                Time(item.LastTested),
                Marked(due, item.NextTest < lastEnd),
                Marked(item.State, item.State is not null),
                Cell.Source(item.Place),
            ]);
        }

        return new Table(
            "Equipment",
            [
                "Item",
                "Hidden faults",
                "Device",
                "Modes",
                "Common cause",
                "Fails when",
                "Renewed",
                "Tested",
                "Test due",
                "State",
                "Source",
            ],
            rows
        );

        Cell Time(DateTimeOffset? time) => time is { } known ? site.Clock.Format(known) : null;
    }

    private static List<Block> WithRows(params Table[] tables) => [.. tables.Where(table => table.Rows.Any())];

    private static Cell Marked(Cell cell, bool isBad) => isBad ? cell.In(Tone.Bad) : cell;

    private static Cell Joined(string separator, IEnumerable<string> texts) =>
        string.Join(separator, texts) is { Length: > 0 } text ? text : null;

    private static string Describe(ExternalFault fault) =>
        fault.Delay is null ? $"{fault.Mode}: {fault.When}" : $"{fault.Mode}: {fault.When} ({fault.Delay})";

    private static Cell Outcome(bool exceeded, double value, double? limit, double? peak)
    {
        if (exceeded)
        {
            return new Cell(value <= limit && peak > 1 ? "over at its peak" : "over").In(Tone.Bad);
        }

        return limit is null ? Cell.None : new Cell("within").In(Tone.Good);
    }

    private static Cell Peak(double? ratio) =>
        ratio > 1 ? Cell.Number(ratio, 2).In(Tone.Caution) : Cell.Number(ratio, 2);

    private static Table Metrics(PermitResult result, Site site, bool isTraced)
    {
        var rows = new List<Cell[]>();
        foreach (var (barrier, metrics) in result.Metrics)
        {
            foreach (var (name, metric) in metrics)
            {
                var judged = metric.ValueJudged ?? metric.Value;
                Cell[] tracing = isTraced ? [MeaningOf(metric), Cell.Source(PlaceOf(barrier, name))] : [];
                rows.Add([
                    barrier,
                    name,
                    Cell.Scientific(metric.Value),
                    Cell.Scientific(judged),
                    Cell.Scientific(metric.Limit),
                    Peak(metric.PeakRatio),
                    Outcome(metric.Exceeded, judged, metric.Limit, metric.PeakRatio),
                    MethodOf(metric),
                    .. tracing,
                ]);
            }
        }

        string[] tracingColumns = isTraced ? ["The chance that", "Source"] : [];
        return new Table(
            $"Metrics of {result.Permit.Id}",
            ["Barrier", "Metric", "At the end", "Judged", "Limit", "Peak", "Result", "Method", .. tracingColumns],
            rows,
            "Judged is a condition at its worst, or an event with all that the work sets off. Peak is the worst hourly "
                + "rate over the limit's hourly share."
        );

        Place PlaceOf(string barrier, string name) =>
            site.Barriers.First(one => one.Name == barrier).Metrics.First(metric => metric.Name == name).Place;

        string MeaningOf(MetricResult metric) =>
            metric.Shift is { } shift
                ? $"{metric.Meaning}, in the shift {site.Clock.Between(shift.From, shift.To)}"
                : metric.Meaning;
    }

    private static string MethodOf(MetricResult metric) =>
        metric.Method == MetricMethod.Exact
            ? "exact"
            : $"{Words.Count(metric.Runs, "run")}: {Words.Scientific(metric.Interval[0])} to "
                + $"{Words.Scientific(metric.Interval[1])}";

    private static Table Hazards(PermitResult result)
    {
        var rows = new List<Cell[]>();
        foreach (var (name, hazard) in result.Hazards)
        {
            var outcome = hazard.Doubt is { } doubt
                ? new Cell($"in doubt: {doubt}").In(Tone.Bad)
                : Outcome(hazard.Exceeded, hazard.Probability, hazard.Limit, hazard.PeakRatio);
            rows.Add([
                Anchor.Link("hazard", name),
                Cell.Scientific(hazard.Probability),
                Cell.Scientific(hazard.Baseline),
                Cell.Scientific(hazard.Limit),
                Peak(hazard.PeakRatio),
                outcome,
            ]);
        }

        return new Table(
            $"Hazards during {result.Permit.Id}",
            ["Hazard", "Probability", "Without isolations", "Limit", "Peak", "Result"],
            rows
        );
    }

    private static List<Block> WithRules(PermitResult result, Site site, params Table[] others)
    {
        var rows = new List<Cell[]>();
        foreach (var conflict in result.Conflicts)
        {
            rows.Add(["conflict", conflict.Rule, Standing(conflict.Pending), conflict.Message]);
        }

        foreach (var breach in result.Breaches)
        {
            rows.Add(["minimum", breach.Rule, Standing(breach.Pending), breach.Message]);
        }

        foreach (var test in result.OverdueTests)
        {
            rows.Add([
                "test",
                test.Equipment,
                new Cell("overdue").In(Tone.Caution),
                $"Its test is due on {site.Clock.Format(test.Due)}.",
            ]);
        }

        return WithRows([
            new Table($"The site's rules and {result.Permit.Id}", ["Rule", "Name", "Result", "What it is"], rows),
            .. others,
        ]);

        static Cell Standing(bool isPending) =>
            isPending ? new Cell("if released").In(Tone.Caution) : new Cell("broken").In(Tone.Bad);
    }

    private static Table Causes(PermitResult result)
    {
        var rows = new List<Cell[]>();
        foreach (var cause in result.Causes)
        {
            var subject =
                cause.Kind == CauseKind.Permit
                    ? Anchor.Link("permit", cause.Subject)
                    : new Cell(cause.Subject).LinkedTo(EquipmentAnchor);
            rows.Add([cause.Kind.ToString().ToLowerInvariant(), subject, cause.Message, Cell.Percent(cause.Share)]);
        }

        return new Table(
            $"Causes for {result.Permit.Id}",
            ["Cause", "Subject", "What it is", "Risk removed without it"],
            rows,
            "Each is taken away alone, or with those that it acts together with, so the shares may add up to more than "
                + "100%."
        );
    }

    private static Table Remedies(PermitResult result) =>
        new(
            $"Remedies for {result.Permit.Id}",
            ["Any one of these clears the warning"],
            result.Remedies.Select(remedy => new Cell[] { remedy.Message })
        );

    private static Table Affects(PermitResult result)
    {
        var rows = new List<Cell[]>();
        foreach (var (id, effect) in result.Affects)
        {
            if (effect.Touched)
            {
                rows.Add([
                    Anchor.Link("permit", id),
                    PermitReport.CellOf(effect.VerdictWithout),
                    PermitReport.CellOf(effect.Verdict),
                    effect.Reason,
                ]);
            }
        }

        return new Table(
            $"Approved permits that {result.Permit.Id} affects",
            ["Permit", "Without it", "With it", "Reason"],
            rows
        );
    }
}
