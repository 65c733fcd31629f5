using Parapet.Core.Studies;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Deliverables;

/// <summary>
/// The safety requirements specification: a sheet for each function, and for each trip that needs one.
/// </summary>
internal static class RequirementsDocument
{
    private static readonly Block[] Methods =
    [
        new Paragraph(
            "Each line is what the study states, or what follows from its scenarios and its verification. What it "
                + "lacks is an open point. A demand rate from the scenarios is the sum over them, after the control, "
                + "alarm and procedural layers, so one event that leads to several scenarios counts in each."
        ),
        new Paragraph(
            "IEC 61511-1, clause 10, asks for more than a study holds, such as start-up, interfaces and the "
                + "environment. Check this document against your copy, and add what applies."
        ),
    ];

    public static DocumentBody Of(DocumentContent content)
    {
        var functions = content.Results.Functions;
        var duties = new FunctionDuties(content.Results);
        var demandRates = ScenarioRequirements.DemandRates(content.Results.Scenarios);
        var open = new OpenPoints();
        var sheets = new List<FunctionSpecification>();
        foreach (var name in functions.Results.Keys.Union(duties.Trips))
        {
            double? demands = demandRates.TryGetValue(name, out var rate) ? rate : null;
            sheets.Add(
                new FunctionSpecification(name, functions.Results.GetValueOrDefault(name), duties, demands, open)
            );
        }

        var summary = new Table(
            "Functions",
            ["Function", "Description", "Required", "Achieved", "Verdict", "Open points"],
            sheets.Select(sheet => sheet.SummaryRow())
        );
        var oneTable = new Table(
            "Specification",
            ["Function", .. sheets[0].Lines.Keys],
            sheets.Select(Cell[] (sheet) => [sheet.Name, .. sheet.Lines.Values])
        );
        List<Block> pages = [.. sheets.Select(PageOf)];
        List<Section> parts =
        [
            new("Summary", [summary]),
            new("Requirements", [new Alternatives(pages, oneTable)]),
            open.ToSection(),
        ];
        return new DocumentBody(parts, Methods) { Status = open.Status(duties.Missed(functions)) };
    }

    private static Section PageOf(FunctionSpecification sheet)
    {
        var table = new Table(
            "",
            ["Requirement", "Value"],
            sheet.Lines.Select(Cell[] (line) => [line.Key, line.Value])
        );
        return new Section(sheet.Name, [table], Anchor.Of("function", sheet.Name));
    }
}
