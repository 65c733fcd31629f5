using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>Sorts the lines of a heat exchanger into its two sides, and decides which is the hot one.</summary>
internal sealed partial class ExchangerSides(DraftUnit exchanger, DraftPlant plant)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly List<DraftEnd> ends = exchanger.Ends;

    private Sides split = new([], How: null);

    /// <summary>
    /// The lines whose fluid reaches a vessel. It passes through exchangers, so all must be paired first.
    /// </summary>
    public static HashSet<DraftLine> ProcessLines(DraftPlant plant)
    {
        var open = new Stack<DraftEnd>(plant.Units.FindAll(unit => unit.IsVessel).SelectMany(vessel => vessel.Ends));
        var reached = new HashSet<DraftLine>();
        while (open.TryPop(out var end))
        {
            if (reached.Add(end.Line))
            {
                end.Opposite.SameFluid.ForEach(open.Push);
            }
        }

        return reached;
    }

    /// <summary>Sorts the lines into two sides. Until <see cref="FindHotSide"/>, either may be marked as hot.</summary>
    public void Pair()
    {
        split = Split();
        ends.ForEach(end => end.IsHot = split.First.Contains(end));
    }

    /// <summary>Marks the hot side, given the <see cref="ProcessLines"/>.</summary>
    public void FindHotSide(HashSet<DraftLine> process)
    {
        if (ends.Count == 0)
        {
            return;
        }

        var second = ends.FindAll(end => !split.First.Contains(end));
        var warmth = WarmthOf(split.First) - WarmthOf(second);
        var firstIsHot = warmth == 0 ? IsHotByClass(split.First, second, process) : warmth > 0;
        ends.ForEach(end => end.IsHot = split.First.Contains(end) == firstIsHot);

        // Sides that the file names and calls cooling or steam leave nothing to check.
        if (warmth != 0 && split.How is null)
        {
            return;
        }

        var why = warmth != 0 ? "by the fluids and chambers" : ReasonByClass();
        var pairing = split.How is null ? "" : $" The file does not pair the nozzles; they are paired {split.How}.";
        var side = firstIsHot ? "hot" : "cold";
        plant.Warn(
            DrawingWarning.AssumedConnection,
            exchanger.Tag,
            $"The side with {Words.List(split.First.ConvertAll(end => end.Line.Tag))} is taken as the {side} one "
                + $"({why}). If that is wrong, swap hot and cold: each cause of a temperature depends on it.{pairing}"
        );
    }

    // Whether a side has no more than one way in and one way out.
    private static bool IsPair(List<DraftEnd> side) =>
        side.Count < 2 || (side is [var one, var other] && one.IsInlet != other.IsInlet);

    private static string? NumberOf(DraftEnd end) =>
        end.At?.Kind == "Nozzle" ? end.At.Value("SubTagName") ?? end.At.Tag : null;

    private static bool IsUtility(DraftEnd end) =>
        end.Line.Manifold.Services.Exists(name =>
            Coolant().IsMatch(name) || HeatingMedium().IsMatch(name) || Condensate().IsMatch(name)
        );

    private static int CountOnSheet(List<DraftEnd> side) => side.FindAll(end => end.Opposite.Unit is not null).Count;

    // What enters the top quarter of a column is its reflux, and has been cooled.
    private static bool FeedsColumn(DraftEnd end) =>
        end is { IsInlet: false, Opposite: { Unit: { Type: UnitTypes.Column, Source: { } column }, Point: { } point } }
        && SheetBox.Around(column.Extent) is { } box
        && point.Y < box.High.Y - (box.Height / 4);

    [GeneratedRegex("steam|dampf|hot ?(oil|water)|^([LMH]P?S|STM?|HM[SR]?|HO[SR]?)$", AnyCase)]
    private static partial Regex HeatingMedium();

    [GeneratedRegex("cool|chill|kühl|brine|sea ?water|^(CH?W|CM|SW|KW|WK)[a-z]?$", AnyCase)]
    private static partial Regex Coolant();

    [GeneratedRegex("^[ck]ondensate?$", AnyCase)]
    private static partial Regex Condensate();

    // Chambers and named utilities are believed as they are. Of the guesses, the first that gives each side one way in
    // and one way out is best.
    private Sides Split()
    {
        if (SplitBy(ChamberOf, how: null) is { } byChambers)
        {
            return byChambers;
        }

        if (IsPair(ends))
        {
            return new Sides(ends, How: null);
        }

        if (SplitBy(end => IsUtility(end), how: null) is { } byUtility && ends.FindAll(IsUtility).Count == 2)
        {
            return byUtility;
        }

        List<DraftEnd> byNumber = [.. ends.OrderBy(NumberOf, StringComparer.Ordinal)];
        static string? FluidFamily(DraftEnd end) => end.Line.Fluid is { Length: >= 2 } fluid ? fluid[..2] : null;
        Sides?[] guesses =
        [
            SplitBy(end => end.Line.Fluid, "by their fluids"),
            SplitBy(FluidFamily, "by their fluids"),
            SplitBy(end => NumberOf(end) is null ? null : byNumber.IndexOf(end) < 2, "by their numbers"),
            SplitBy(end => end.Line.Attribute("Class"), "by their classes of piping"),
            SplitBy(end => LineOf(end.Point?.X), "by where they are drawn"),
            SplitBy(end => LineOf(end.Point?.Y), "by where they are drawn"),
            SplitBy(end => end.Opposite.Unit is null, "by which pipes leave the sheet"),
            SplitBy(
                end => exchanger.Inlets.IndexOf(end) == 0 || exchanger.Outlets.IndexOf(end) == 0,
                "in the order of the file"
            ),
        ];
        bool GivesPairs(Sides? sides) =>
            sides is not null && IsPair(sides.First) && IsPair(ends.FindAll(end => !sides.First.Contains(end)));
        return Array.Find(guesses, GivesPairs)
            ?? Array.Find(guesses, sides => sides is not null)
            ?? new Sides(ends, How: null);
    }

    // The same for coordinates that lie on one line across the symbol.
    private double? LineOf(double? coordinate) =>
        SheetBox.Around(exchanger.Source?.Extent ?? []) is { Width: > 0 } box
            ? Math.Round(coordinate / box.Width * 8 ?? double.NaN)
            : null;

    // Null unless the key parts the ends into exactly two groups.
    private Sides? SplitBy(Func<DraftEnd, object?> key, string? how)
    {
        List<IGrouping<object?, DraftEnd>> groups = [.. ends.GroupBy(key)];
        return groups is [{ Key: not null } first, { Key: not null }] ? new Sides([.. first], how) : null;
    }

    private DrawingItem? ChamberOf(DraftEnd end)
    {
        if (end.At is not { Kind: "Nozzle" } nozzle)
        {
            return null;
        }

        if (plant.Drawing.Targets(nozzle, Relation.LocatedIn) is [var chamber, ..])
        {
            return chamber;
        }

        return nozzle.Parent == nozzle.Unit() ? null : nozzle.Parent;
    }

    private int WarmthOf(List<DraftEnd> side)
    {
        var warmth = 0;
        foreach (var end in side)
        {
            var function = ForeignNames.Fold(ChamberOf(end)?.Value("ChamberFunction") ?? "");
            List<string> names = [end.Line.Fluid ?? "", .. end.Line.Manifold.Services];
            if (function == "heating" || names.Exists(HeatingMedium().IsMatch))
            {
                warmth++;
            }
            else if (function == "cooling" || names.Exists(Coolant().IsMatch))
            {
                warmth--;
            }
        }

        return warmth;
    }

    private bool Heats() => exchanger.Source?.Is("heater boiler evaporator vaporizer vaporiser verdampfer") == true;

    // The process is the side that reaches a vessel, or else that stays on the sheet. The other is a utility, which
    // cools unless the class says that it heats, or the process goes straight into a column.
    private bool IsHotByClass(List<DraftEnd> first, List<DraftEnd> second, HashSet<DraftLine> processLines)
    {
        var firstIsProcess = first.Exists(end => processLines.Contains(end.Line));
        if (firstIsProcess == second.Exists(end => processLines.Contains(end.Line)))
        {
            firstIsProcess = CountOnSheet(first) >= CountOnSheet(second);
        }

        var process = firstIsProcess ? first : second;
        return firstIsProcess != (Heats() || (!Cools() && process.Exists(FeedsColumn)));
    }

    private bool Cools() => exchanger.Source?.Is("cool condenser chiller kühler kondensator") == true;

    private string ReasonByClass() => Heats() || Cools() ? "by its class" : "a guess";

    /// <summary>The ends of one side, and how they were found if that was a guess.</summary>
    private sealed record Sides(List<DraftEnd> First, string? How);
}
