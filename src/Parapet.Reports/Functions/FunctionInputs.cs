using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Verdicts;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Functions;

/// <summary>The tables of what a function's result rests on, with the line that each row came from.</summary>
internal static class FunctionInputs
{
    public static IEnumerable<Block> Of(FunctionResult result)
    {
        var function = result.Function;
        var all = function.Subsystems.SelectMany(subsystem => Walk(subsystem, subsystem.Name)).ToList();
        var votes = all.Where(one => one.Channel is Subsystem { IsSeries: false })
            .Select(one => (one.Path, Vote: (Subsystem)one.Channel))
            .ToList();
        var items = all.Where(one => one.Channel is Item).Select(one => (one.Path, Item: (Item)one.Channel)).ToList();
        yield return new Paragraph(
            $"{function.Demand} demand, {Architecture.Name(function.Route)}, "
                + $"{(function.FuzzyCoverage ? "fuzzy" : "crisp")} coverage. "
                + "From ",
            Cell.Source(function.Place),
            "."
        );
        yield return new Table(
            "Votes",
            ["Subsystem", "Voting", "β", "β_D", "β from", "Tests", "P_TIF", "Own PFDavg", "Source"],
            votes.Select(one => VoteRow(one.Path, one.Vote, result))
        );
        yield return new Table(
            "Devices as classified here",
            [
                "Channel",
                "Device",
                "λDU (FIT)",
                "λDD (FIT)",
                "λS (FIT)",
                "SFF",
                "MTTR (h)",
                "MRT (h)",
                "Renewed after",
                "Also",
            ],
            items.Select(one => ItemRow(one.Path, one.Item, function))
        );
        yield return new Table(
            "Test plan",
            ["Channel", "Test", "Interval", "Coverage", "Also"],
            items.SelectMany(one =>
                one.Item.Tests.Select(test => TestRow(one.Path, one.Item, test, function))
                    .DefaultIfEmpty([one.Path, "none", Cell.None, Cell.Percent(0), ""])
            )
        );
        foreach (var (path, vote) in votes.Where(one => one.Vote.CommonCause?.Checklist?.InPlace.Count > 0))
        {
            yield return Checklist(path, vote.CommonCause!.Checklist!);
        }
    }

    // Identical channels come from one place in the study, and are listed once.
    private static IEnumerable<(string Path, Channel Channel)> Walk(Channel channel, string path)
    {
        if (channel is not Subsystem vote)
        {
            return [(path, channel)];
        }

        var identical = vote.Channels.All(inner => inner.Place == vote.Place);
        var inside = identical
            ? Walk(vote.Channels[0], path)
            : vote.Channels.SelectMany(inner => Walk(inner, $"{path}/{inner.Name}"));
        return inside.Prepend((path, vote));
    }

    private static Cell[] VoteRow(string path, Subsystem vote, FunctionResult result)
    {
        var betas = vote.CommonCause?.For(vote.Voting);
        var origin = vote.CommonCause is not { } common
            ? null
            : (common.Checklist is { } list ? $"a score of {Words.Number(list.Score)}" : "the study")
                + common.Model switch
                {
                    CcfModel.Pds => ", with the factor of PDS",
                    CcfModel.IecD5 => ", with the factor of Table D.5",
                    _ => "",
                };
        return
        [
            path,
            vote.Voting.ToString(),
            Cell.Percent(betas?.Beta),
            Cell.Percent(betas?.BetaD),
            origin,
            vote.Voting.Channels == 1 ? null
            : vote.Stagger ? "staggered"
            : "together",
            Cell.Scientific(vote.Ptif.Value),
            Cell.Scientific(result.Subsystems.GetValueOrDefault(path)?.PfdAvg),
            Cell.Source(vote.Place),
        ];
    }

    private static Cell[] ItemRow(string path, Item item, SafetyFunction function)
    {
        var (rates, device) = (item.Device.Rates, item.Device.Device);
        var renewals = device.Parts.Select(part => item.RenewalOf(part, function)?.ToString() ?? "never").Distinct();
        return
        [
            path,
            Anchor.Link("device", device.Name),
            Cell.Number(rates.Du.Fit),
            Cell.Number(rates.Dd.Fit),
            Cell.Number((rates.Sd + rates.Su).Fit),
            Cell.Percent(rates.Sff),
            Cell.Number(item.Mttr.Hours),
            Cell.Number(item.Mrt.Hours),
            string.Join(", ", renewals),
            Also(
                device.Trip is { } trip ? $"trips {(trip == Core.Fmeda.Direction.High ? "high" : "low")}" : null,
                item.OnDetectedFailure == OnDetectedFailure.Trip ? "trips on a detected failure" : null,
                item.Psi.Value > 0 ? $"ψ = {Words.Scientific(item.Psi.Value)}" : null,
                device.Parts.Any(part => part.WearOut is not null) ? "wears out" : null,
                item.SharedAs is { } name ? $"shared as {name}" : null
            ),
        ];
    }

    private static Cell[] TestRow(string path, Item item, PlannedTest test, SafetyFunction function) =>
        [
            path,
            new Cell(test.Label).LinkedTo(test.Coverage is null ? Anchor.Of("device", item.Device.Name) : null),
            test.Every.ToString(),
            Cell.Percent(item.Device.Coverage(test, function.FuzzyCoverage)),
            Also(
                test.Bypass.Hours > 0 ? $"bypassed for {test.Bypass}" : null,
                test.Gamma.Value > 0 ? $"γ = {Words.Scientific(test.Gamma.Value)}" : null,
                test.Omega.Value > 0 ? $"ω = {Words.Scientific(test.Omega.Value)}" : null
            ),
        ];

    private static string Also(params string?[] remarks) => string.Join("; ", remarks.OfType<string>());

    private static Section Checklist(string path, BetaChecklist checklist) =>
        new(
            $"Common-cause checklist of {path}",
            [
                new Table(
                    "Defences against common cause",
                    ["Defence", "In place", "Points", "Of"],
                    BetaChecklist.Defences.Select(defence =>
                        checklist.InPlace.Contains(defence)
                            ? new[]
                            {
                                defence.Statement,
                                "yes",
                                Cell.Number(defence.X + defence.Y),
                                Cell.Number(defence.X + defence.Y),
                            }
                            : [defence.Statement, "no", Cell.Number(0), Cell.Number(defence.X + defence.Y)]
                    ),
                    $"A score of {Words.Number(checklist.Score)} gives β = {checklist.Beta}."
                ),
            ],
            Folded: true
        );
}
