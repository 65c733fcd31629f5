using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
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
        var rows = new InputRows(result);
        foreach (var subsystem in function.Subsystems)
        {
            rows.Add(subsystem, subsystem.Name);
        }

        var coverage = function.FuzzyCoverage ? "fuzzy" : "crisp";
        yield return new Paragraph(
            $"{function.Demand} demand, {Architecture.Name(function.Route)}, {coverage} coverage. From ",
            Cell.Source(function.Place),
            "."
        );
        yield return new Table(
            "Votes",
            ["Subsystem", "Voting", "β", "β_D", "β from", "Tests", "P_TIF", "Own PFDavg", "Source"],
            rows.Votes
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
            rows.Items
        );
        yield return new Table("Test plan", ["Channel", "Test", "Interval", "Coverage", "Also"], rows.Tests);
        foreach (var checklist in rows.Checklists)
        {
            yield return checklist;
        }
    }

    private static Cell[] VoteRow(string path, Subsystem vote, FunctionResult result)
    {
        var betas = vote.CommonCause?.For(vote.Voting);
        var timing = vote.Stagger ? "staggered" : "together";
        return
        [
            path,
            vote.Voting.ToString(),
            Cell.Percent(betas?.Beta ?? vote.LinkBeta?.Beta?.Value),
            Cell.Percent(betas?.BetaD ?? (vote.LinkBeta?.BetaD ?? vote.LinkBeta?.Beta)?.Value),
            SourceOfBeta(vote),
            vote.Voting.Channels == 1 ? null : timing,
            Cell.Scientific(vote.Ptif.Value),
            Cell.Scientific(result.Subsystems.GetValueOrDefault(path)?.PfdAvg),
            Cell.Source(vote.Place),
        ];
    }

    private static string? SourceOfBeta(Subsystem vote)
    {
        if (vote.CommonCause is not { } common)
        {
            return vote.LinkBeta is null ? null : "this link, before the factor of its vote";
        }

        var source = common.Checklist is { } list ? $"a score of {Words.Number(list.Score)}" : "the study";
        return common.Model switch
        {
            CcfModel.Pds => $"{source}, with the factor of PDS",
            CcfModel.IecD5 => $"{source}, with the factor of Table D.5",
            _ => source,
        };
    }

    private static IEnumerable<string> Remarks(Item item)
    {
        var device = item.Device.Device;
        if (device.Trip is { } trip && device.NeedsTrip)
        {
            yield return trip == Direction.High ? "trips high" : "trips low";
        }

        if (device.IsEnergisedToTrip)
        {
            yield return "energised to trip";
        }

        if (item.OnDetectedFailure == OnDetectedFailure.Trip)
        {
            yield return "trips on a detected failure";
        }

        if (device.Parts.Max(part => part.DiagnosticInterval?.Hours) is { } hours)
        {
            yield return $"diagnostics every {Duration.FromHours(hours)}";
        }

        if (device.ConstantPfd > 0)
        {
            yield return $"a constant PFD of {Words.Scientific(device.ConstantPfd)}";
        }

        if (item.Psi.Value > 0)
        {
            yield return $"ψ = {Words.Scientific(item.Psi.Value)}";
        }

        if (device.Parts.Any(part => part.WearOut is not null))
        {
            yield return "wears out";
        }

        if (item.SharedAs is { } name)
        {
            yield return $"shared as {name}";
        }
    }

    private static IEnumerable<string> Remarks(PlannedTest test)
    {
        if (test.Bypass.Hours > 0)
        {
            yield return $"bypassed for {test.Bypass}";
        }

        if (test.Gamma.Value > 0)
        {
            yield return $"γ = {Words.Scientific(test.Gamma.Value)}";
        }

        if (test.Omega.Value > 0)
        {
            yield return $"ω = {Words.Scientific(test.Omega.Value)}";
        }
    }

    private static Cell[] ItemRow(string path, Item item, SafetyFunction function)
    {
        var rates = item.Device.Rates;
        var device = item.Device.Device;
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
            string.Join("; ", Remarks(item)),
        ];
    }

    private static Cell[] TestRow(string path, Item item, PlannedTest test, SafetyFunction function) =>
        [
            path,
            new Cell(test.Label).LinkedTo(test.Coverage is null ? Anchor.Of("device", item.Device.Name) : null),
            test.Every.ToString(),
            Cell.Percent(item.Device.Coverage(test, function.FuzzyCoverage)),
            string.Join("; ", Remarks(test)),
        ];

    private static Cell[] DefenceRow(Defence defence, bool isInPlace)
    {
        var points = defence.X + defence.Y;
        return isInPlace
            ? [defence.Statement, "yes", Cell.Number(points), Cell.Number(points)]
            : [defence.Statement, "no", Cell.Number(0), Cell.Number(points)];
    }

    private static Section Checklist(string path, BetaChecklist checklist)
    {
        var table = new Table(
            "Defences against common cause",
            ["Defence", "In place", "Points", "Of"],
            BetaChecklist.Defences.Select(defence => DefenceRow(defence, checklist.InPlace.Contains(defence))),
            $"A score of {Words.Number(checklist.Score)} gives β = {checklist.Beta}."
        );
        return new Section($"Common-cause checklist of {path}", [table], Folded: true);
    }

    private sealed class InputRows(FunctionResult result)
    {
        public List<Cell[]> Votes { get; } = [];

        public List<Cell[]> Items { get; } = [];

        public List<Cell[]> Tests { get; } = [];

        public List<Section> Checklists { get; } = [];

        public void Add(Channel channel, string path)
        {
            if (channel is not Subsystem vote)
            {
                AddItem((Item)channel, path);
                return;
            }

            if (!vote.IsSeries)
            {
                Votes.Add(VoteRow(path, vote, result));
            }

            if (vote.CommonCause?.Checklist is { InPlace.Count: > 0 } checklist)
            {
                Checklists.Add(Checklist(path, checklist));
            }

            // Identical channels come from one place in the study, and are listed once.
            if (!vote.IsSeries && vote.Channels.All(inner => inner.Place == vote.Place))
            {
                Add(vote.Channels[0], path);
                return;
            }

            foreach (var inner in vote.Channels)
            {
                Add(inner, $"{path}/{inner.Name}");
            }
        }

        private void AddItem(Item item, string path)
        {
            Items.Add(ItemRow(path, item, result.Function));
            foreach (var test in item.Tests)
            {
                Tests.Add(TestRow(path, item, test, result.Function));
            }

            if (item.Tests.Count == 0)
            {
                Tests.Add([path, "none", Cell.None, Cell.Percent(0), ""]);
            }
        }
    }
}
