using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;
using Parapet.Reports.Functions;
using Parapet.Reports.Studies;

namespace Parapet.Reports.Deliverables;

/// <summary>The verification of every function, against its target and against what its scenarios require.</summary>
internal static class VerificationDocument
{
    public static DocumentBody Of(DocumentContent content, Certificates certificates)
    {
        var functions = content.Results.Functions;
        var duties = new FunctionDuties(content.Results);
        var summary = new Table(
            "Results",
            [
                "Function",
                "Description",
                "Target",
                "RRF required by LOPA",
                "PFDavg",
                "RRF achieved",
                "PFH (/h)",
                "SIL achieved",
                "Spurious trips (/y)",
                "Verdict",
            ],
            functions.Results.Values.Select(result => SummaryRow(result, duties))
        );
        List<Block> details = [.. functions.Results.Values.Select(result => SectionOf(result, duties, certificates))];
        List<Block> lead = [summary];
        var undesigned = duties.Trips.Where(trip => !functions.Results.ContainsKey(trip)).ToList();
        if (undesigned.Count > 0)
        {
            lead.Add(new Callout(Tone.Caution, "Trips with no function are not verified here", Words.List(undesigned)));
        }

        return new DocumentBody([new("Summary", lead), new("Functions", details)], FunctionMethods.Blocks)
        {
            Headlines = [.. functions.Headlines, .. RequirementHeadlines(duties)],
        };
    }

    private static IEnumerable<Headline> RequirementHeadlines(FunctionDuties duties)
    {
        foreach (var trip in duties.Trips)
        {
            foreach (var duty in duties.Of(trip))
            {
                if (duty.Need?.HeadlineFor(duty.Source, trip) is { } line)
                {
                    yield return line with
                    {
                        Kind = "function",
                        Subject = trip,
                    };
                }
            }
        }
    }

    private static Cell[] SummaryRow(FunctionResult result, FunctionDuties duties)
    {
        var name = result.Function.Name;
        var required = duties.Strictest(name)?.Need is { } need
            ? RequirementCells.RequiredRrf(need.RequiredPfd)
            : Cell.None;
        return
        [
            Anchor.Link("function", name),
            result.Function.Description,
            FunctionWords.Target(result),
            required,
            Cell.Scientific(result.PfdAvg),
            result.Demand == DemandMode.Low ? FunctionWords.Rrf(result) : Cell.None,
            Cell.Scientific(result.Pfh),
            SilBands.Name(result.Sil.Achieved),
            Cell.Number(result.SpuriousTripRate.PerYear),
            duties.Verdict(result),
        ];
    }

    private static Section SectionOf(FunctionResult result, FunctionDuties duties, Certificates certificates)
    {
        var function = result.Function;
        var details = FunctionDetails.Of(result).ToList();
        List<Block> own = [Equipment(function, certificates)];
        if (duties.Of(function.Name).Any(duty => duty.Need is not null))
        {
            own.Insert(0, Requirements(duties.Of(function.Name)));
        }

        // They follow the verdict and the warnings, and come before the calculation.
        var calculation = details.FindIndex(block => block is not (Paragraph or Callout));
        details.InsertRange(calculation < 0 ? details.Count : calculation, own);
        return new Section(function.Name, details, Anchor.Of("function", function.Name));
    }

    private static Table Requirements(IReadOnlyList<Duty> duties)
    {
        var rows = new List<Cell[]>();
        foreach (var duty in duties)
        {
            if (duty.Need is { } need)
            {
                var required = RequirementCells.RequiredRrf(need.RequiredPfd);
                rows.Add([
                    duty.Source,
                    duty.Consequence,
                    required,
                    RequirementCells.RequiredSil(need),
                    RequirementCells.Verdict(need),
                ]);
            }
        }

        return new Table(
            "Required of it",
            ["Scenario or hazard", "Consequence", "RRF required", "SIL required", "Verdict"],
            rows
        );
    }

    private static Table Equipment(SafetyFunction function, Certificates certificates)
    {
        var rows = new List<Cell[]>();
        foreach (var installed in function.InstalledItems())
        {
            var device = installed.Item.Device.Device;
            rows.Add([
                installed.Path,
                Cell.List(installed.Tags),
                installed.Subsystem.IsSeries ? "in series" : installed.Subsystem.Voting.ToString(),
                device.Name,
                certificates.Of(device),
            ]);
        }

        return new Table("Tags and certificates", ["Channel", "Tag", "Voting", "Device", "Certificate"], rows);
    }
}
