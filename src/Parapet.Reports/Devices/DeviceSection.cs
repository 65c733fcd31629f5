using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Formats.Devices;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Devices;

/// <summary>One device's results, and the inputs that they rest on.</summary>
internal static class DeviceSection
{
    private const int MostUnrevealed = 25;
    private const int MostPoints = 300;
    private const int MostTestsCharted = 8;

    public static IEnumerable<Block> Of(DeviceResult result)
    {
        var device = result.Device;
        yield return new Paragraph(Describe(device));
        var categories = Categories(result.Rates).FindAll(bar => bar.Rate.PerHour > 0);
        if (categories.Count > 0)
        {
            yield return new Figure(
                "Rates by category, before a trip direction is applied.",
                new BarChart(
                    $"Rates of {device.Name}",
                    new Axis("Rate (FIT)"),
                    [.. categories.Select(category => new Bar(category.Name, category.Rate.Fit))]
                ).Draw
            );
        }

        if (result.Tests.Count > 0)
        {
            yield return DeviceCells.Coverage([result], withDevice: false);
            yield return result.Unrevealed.Count == 0
                ? new Paragraph("Every du failure is fully revealed by some test.")
                : Unrevealed(result, MostUnrevealed);
        }

        foreach (var block in Opinions(result))
        {
            yield return block;
        }

        if (result.Tests.Count > 0 && device.DuRows.Skip(1).Any())
        {
            yield return new Section("Fuzzy against crisp, row by row", [.. RowByRow(result)], Folded: true);
        }

        yield return new Section("Inputs", [.. Inputs(device)], Folded: device.Worksheet is not null);
    }

    public static Table Unrevealed(DeviceResult result, int most)
    {
        var whole = result.Unrevealed.Sum(row => row.Rate.PerHour);
        var left = result.Unrevealed.Count - most;
        return new Table(
            "What no test reveals",
            ["Failure mode", "Rate (FIT)", "Share", "Source"],
            result
                .Unrevealed.Take(most)
                .Select(row =>
                    new Cell[]
                    {
                        ModeName(result.Device, row.Part, row.Mode),
                        DeviceCells.Fit(row.Rate),
                        Cell.Percent(row.Rate.PerHour / whole),
                        Cell.Source(row.Place),
                    }
                ),
            $"In all {Words.Number(Rate.FromPerHour(whole).Fit)} FIT escapes the best test of each mode"
                + (left > 0 ? $", with {Words.Count(left, "smaller mode")} not listed." : ".")
        );
    }

    public static Table Columns(WorksheetReading worksheet) =>
        new(
            $"How {worksheet.File} was read",
            ["Column", "Header", "Read as"],
            worksheet.Columns.Select(column => new Cell[] { column.Column, column.Header, column.ReadAs }),
            $"{Words.Count(worksheet.Rows, "failure mode")}, under the header in row {worksheet.HeaderRow}."
        );

    private static string Describe(Device device)
    {
        var facts = new List<string>();
        if (device.Description is { } description)
        {
            facts.Add(description.TrimEnd('.'));
        }

        if ((device.Manufacturer ?? device.Model) is not null)
        {
            facts.Add($"{device.Manufacturer} {device.Model}".Trim());
        }

        if (device.Certificate is { } certificate)
        {
            facts.Add($"Certificate: {certificate}");
        }

        if (device.Parts is [{ StatedPfd: { } stated }])
        {
            var interval = stated.TestInterval is { } every ? $", for a full test every {every}" : "";
            facts.Add($"It is known only by its PFD of {Words.Scientific(stated.Pfd)}{interval}");
        }

        if (device.Parts is [{ DiagnosticInterval: { } diagnostics }])
        {
            facts.Add($"Its diagnostics run every {diagnostics}");
        }

        facts.Add(device.Type is { } type ? $"Type {type}" : "Its type is not stated, and counts as B");
        if (device.Parts is [{ UsefulLife: { } life }])
        {
            facts.Add($"Its useful life is {life}");
        }

        if (device.Alarm is { } alarm)
        {
            facts.Add($"It alarms {Word(alarm)}");
        }

        if (device.Trip is { } trip)
        {
            facts.Add($"The function trips {Word(trip)}");
        }

        if (device.NeedsTrip && device.SolverDetects is { } detects)
        {
            facts.Add($"Out-of-range signals that the solver detects: {Word(detects)}");
        }

        return string.Join(". ", facts) + ".";
    }

    private static List<string> CrispAndFuzzyColumns(DeviceResult result)
    {
        var columns = new List<string>();
        foreach (var test in result.Tests.Keys)
        {
            columns.AddRange(test, $"{test}, fuzzy");
        }

        return columns;
    }

    private static Cell[] OpinionRow(DeviceResult result, string opinion)
    {
        List<Cell> row = [opinion, DeviceCells.Fit(result.Opinions[opinion].Du)];
        foreach (var test in result.Tests.Values)
        {
            var coverage = test.Opinions[opinion];
            row.AddRange(Cell.Percent(coverage.Ptc), DeviceCells.Fuzzy(coverage));
        }

        return [.. row];
    }

    private static Cell[] RevealedRow(DeviceResult result, PartMode failure, int index)
    {
        List<Cell> row = [ModeName(result.Device, failure.Part.Name, failure.Mode.Name), DeviceCells.Fit(failure.Mode)];
        foreach (var test in result.Tests.Values)
        {
            row.AddRange(Cell.Number(test.Revealed[index].Fit), Cell.Number(test.FuzzyRevealed[index].Fit));
        }

        return [.. row];
    }

    private static IEnumerable<Cell[]> ModeRows(Device device, IReadOnlyList<string> tests)
    {
        foreach (var part in device.Parts)
        {
            foreach (var mode in part.Modes)
            {
                List<Cell> row = [ModeName(device, part.Name, mode.Name), Word(mode.Category), DeviceCells.Fit(mode)];
                foreach (var test in tests)
                {
                    var revealed = part.Test(test)?.Reveals(mode) ?? default;
                    row.Add(mode.Category == Category.Du ? DeviceCells.Percent(revealed) : Cell.None);
                }

                yield return [.. row, Cell.Source(mode.Place)];
            }
        }
    }

    private static string ModeName(Device device, string part, string mode) =>
        part == device.Name ? mode : $"{part}: {mode}";

    private static string Word(Enum choice) =>
        choice is Category.NoEffect ? "no effect" : choice.ToString().ToLowerInvariant();

    private static List<NamedRate> Categories(CategoryRates rates) =>
        [
            new("Fails high", rates.High),
            new("Fails low", rates.Low),
            new("Safe detected", rates.Sd),
            new("Safe undetected", rates.Su),
            new("Dangerous detected", rates.Dd),
            new("Dangerous undetected", rates.Du),
            new("No effect", rates.NoEffect),
            new("Annunciation", rates.Annunciation),
        ];

    private static IEnumerable<Block> Opinions(DeviceResult result)
    {
        if (result.Opinions.Count == 0)
        {
            yield break;
        }

        var charted = result.Tests.Take(MostTestsCharted).ToList();
        if (charted.Count > 0)
        {
            var bars = result.Opinions.Keys.Select(opinion => new Bar(
                opinion,
                [.. charted.Select(test => test.Value.Opinions[opinion].Least ?? 0)]
            ));
            yield return new Figure(
                "Coverage in each expert's opinion.",
                new BarChart("Coverage by expert", new Axis("Proof test coverage", Most: 1, Percent: true), [.. bars])
                {
                    SeriesNames = [.. charted.Select(test => test.Key)],
                }.Draw
            );
        }

        yield return new Table(
            "Each expert's opinion",
            ["Opinion", "λDU (FIT)", .. CrispAndFuzzyColumns(result)],
            result.Opinions.Keys.Select(opinion => OpinionRow(result, opinion)),
            result.Device.Parts.Select(part => part.ChosenOpinion).OfType<string>().FirstOrDefault() is { } chosen
                ? $"The device's rates are those of {chosen}."
                : "The device's rates are the mean of these."
        );
    }

    private static IEnumerable<Block> RowByRow(DeviceResult result)
    {
        var series = result
            .Tests.Take(MostTestsCharted)
            .Select(test => new Series(
                test.Key,
                [
                    .. test
                        .Value.Revealed.Zip(test.Value.FuzzyRevealed, (crisp, fuzzy) => (crisp.Fit, fuzzy.Fit))
                        .OrderDescending()
                        .Take(MostPoints),
                ],
                Joined: false
            ))
            .ToList();
        var top = series.SelectMany(test => test.Points).Max(point => point.X);
        yield return new Figure(
            "The revealed rate of each du row. A point above the line is optimistic.",
            new LineChart(
                "Fuzzy against crisp",
                new Axis("Crisp (FIT)"),
                new Axis("Fuzzy (FIT)"),
                [.. series, new Series("equal", [(0, 0), (top, top)], Dashed: true)]
            ).Draw
        );
        yield return new Table(
            "Revealed rates (FIT)",
            ["Failure mode", "λDU", .. CrispAndFuzzyColumns(result)],
            result.Device.DuRows.Select((row, i) => RevealedRow(result, row, i))
        );
    }

    private static IEnumerable<Block> Inputs(Device device)
    {
        yield return new Table(
            "Parts",
            ["Part", "Count", "Type", "Useful life", "Systematic capability", "Error factor", "Wear-out", "Source"],
            device.Parts.Select(part =>
                new Cell[]
                {
                    part.Name == device.Name ? part.Name : Anchor.Link("device", part.Name),
                    Cell.Count(part.Count),
                    part.Type?.ToString(),
                    part.UsefulLife?.ToString(),
                    Cell.Count(part.SystematicCapability),
                    Cell.Number(part.ErrorFactor),
                    part.WearOut?.ToString(),
                    Cell.Source(part.Place),
                }
            )
        );
        if (device.Worksheet is { } worksheet)
        {
            yield return Columns(worksheet);
        }

        var tests = device.TestNames;
        yield return new Table(
            "Failure modes",
            ["Failure mode", "Category", "Rate (FIT)", .. tests, "Source"],
            ModeRows(device, tests),
            device.IsVague ? Estimates.Meanings() : "Rates include counts, quantities and mode shares."
        );
    }

    private sealed record NamedRate(string Name, Rate Rate);
}
