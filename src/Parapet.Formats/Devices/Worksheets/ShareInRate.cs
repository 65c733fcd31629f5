using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>
/// Finds the rows whose rate is already the mode's own, although the sheet also gives the mode's share. To apply the
/// share again would understate the rate. A component has one rate for all its modes, so its rows tell which it is.
/// </summary>
internal sealed class ShareInRate(WorksheetLayout layout, RowFigures figures, WorksheetDoubts doubts)
{
    private const double Agreement = 0.02;
    private const double WholeShare = 0.989;

    private enum RateKind
    {
        /// <summary>Equal shares and equal rates, which fit either reading.</summary>
        None,
        ComponentRate,
        ModeRate,

        /// <summary>The rates differ, but not as the shares do.</summary>
        Neither,
    }

    /// <param name="rows">The rows that are failure modes.</param>
    public HashSet<SheetRow> Find(IReadOnlyList<SheetRow> rows)
    {
        if (layout.Share is null || layout.Rates is not [{ Role: ColumnRole.Rate } column, ..])
        {
            return [];
        }

        var modes = rows.Select(row => ModeOf(row, column)).OfType<SharedMode>().ToList();
        var parted = modes.FindAll(mode => mode.Share is > 0 and < 1);
        var found = HasBaseColumn(parted, column) ? parted : ByComponents(modes, column);
        foreach (var mode in found)
        {
            doubts.Warn(
                "rate-includes-share",
                $"{Words.Quote(column.Name)} already includes the mode's share in these rows, so the share is not "
                    + "applied again. Confirm that with 'columns: {mode_rate: NAME}'",
                mode.Row
            );
        }

        return [.. found.Select(mode => mode.Row)];
    }

    private static bool Agree(double first, double second, double slack) =>
        Math.Abs(first - second) <= (Agreement * Math.Max(first, second)) + slack;

    private static RateKind EvidenceOf(List<SharedMode> modes)
    {
        var largest = modes.MaxBy(mode => mode.Share) ?? modes[0];
        if (modes.Exists(mode => mode.IsInherited))
        {
            return RateKind.ComponentRate;
        }

        if (modes.TrueForAll(mode => Agree(mode.Rate, largest.Rate, 0)))
        {
            return modes.TrueForAll(mode => Agree(mode.Share, largest.Share, 0))
                ? RateKind.None
                : RateKind.ComponentRate;
        }

        var follow = modes.TrueForAll(mode =>
            Agree(
                mode.Rate * largest.Share,
                largest.Rate * mode.Share,
                (mode.Rounding * largest.Share) + (largest.Rounding * mode.Share)
            )
        );
        return follow ? RateKind.ModeRate : RateKind.Neither;
    }

    // Another column that gives this one when it is multiplied by the share.
    private static bool HasBaseColumn(List<SharedMode> parted, WorksheetColumn column)
    {
        var numbers = SheetNumbers.Of(parted.Take(100).SelectMany(mode => mode.Row.Filled));
        bool IsBase(int other) =>
            parted.TrueForAll(mode =>
                NumberIn(mode.Row[other], numbers) is > 0 and var whole
                && NumberIn(mode.Row[column.Index], numbers) is { } own
                && Agree(own, whole * mode.Share, 0)
            );

        // One row could agree by chance.
        return parted.Count > 1 && parted[0].Row.Filled.Any(cell => cell.Column != column.Index && IsBase(cell.Column));
    }

    private static double? NumberIn(SheetCell cell, SheetNumbers numbers)
    {
        try
        {
            return numbers.Split(cell) is { After: "" } figure && cell.Value.Kind != CellKind.Percentage
                ? figure.Number
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private List<SharedMode> ByComponents(List<SharedMode> modes, WorksheetColumn column)
    {
        var byEvidence = Components(modes).Where(component => component.Count > 1).ToLookup(EvidenceOf);
        var ofModes = byEvidence.Contains(RateKind.ModeRate);
        var ofComponents =
            byEvidence.Contains(RateKind.ComponentRate) || column.Key.Mentions("base component part block total");
        List<List<SharedMode>> doubtful = [.. byEvidence[RateKind.Neither]];
        List<List<SharedMode>> included = [.. byEvidence[RateKind.ModeRate]];
        if (ofModes && !ofComponents)
        {
            included.AddRange(byEvidence[RateKind.None]);
        }
        else if (ofModes || !ofComponents)
        {
            doubtful.AddRange(byEvidence[RateKind.None]);
        }

        foreach (var component in doubtful)
        {
            doubts.Warn(
                "rate-may-include-share",
                $"{Words.Quote(column.Name)} is multiplied by the mode's share, but these components do not show that "
                    + "it is the whole component's rate. If it is the mode's own, the result is too low: write "
                    + "'columns: {mode_rate: NAME}'. If not, head it 'Base rate'. They start at",
                component[0].Row
            );
        }

        return [.. included.SelectMany(component => component)];
    }

    // A component ends where the next is named, or where its shares make a whole. One name may stand for several.
    private IEnumerable<List<SharedMode>> Components(List<SharedMode> modes)
    {
        var open = new OrderedDictionary<string, List<SharedMode>>();
        var sums = new Dictionary<string, double>();
        var name = "";
        foreach (var mode in modes)
        {
            name = mode.Row[layout.Component?.Index].Value.Text ?? name;
            open.TryAdd(name, []);
            open[name].Add(mode);
            sums[name] = sums.GetValueOrDefault(name) + mode.Share;
            if (sums[name] >= WholeShare)
            {
                yield return open[name];
                open.Remove(name);
                sums.Remove(name);
            }
        }

        foreach (var component in open.Values)
        {
            yield return component;
        }
    }

    private SharedMode? ModeOf(SheetRow row, WorksheetColumn column)
    {
        try
        {
            var cell = row[column.Index];
            var rate = figures.Rates.Read(row, column)?.High ?? 0;
            return figures.StatedShare(row) is { } share && (rate > 0 || cell.IsBlank)
                ? new SharedMode(
                    row,
                    rate,
                    figures.Rates.Rounding(row, column),
                    share,
                    cell.IsBlank || cell.Value.IsSpanned
                )
                : null;
        }
        catch (InputException)
        {
            // The row is refused when it is read.
            return null;
        }
    }

    private sealed record SharedMode(SheetRow Row, double Rate, double Rounding, double Share, bool IsInherited);
}
