using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>Sorts the lines of a heat exchanger into its two sides, and decides which is the hot one.</summary>
internal static partial class ExchangerSides
{
    public static void Assign(DraftUnit exchanger, DraftPlant sheet)
    {
        List<DraftEnd> ends = [.. exchanger.Inlets, .. exchanger.Outlets];
        if (ends.Count == 0)
        {
            return;
        }

        var (first, how) = FirstSide(exchanger, ends, sheet.Drawing);
        var second = ends.Except(first).ToList();
        var (firstIsHot, why) = IsHot(first, second, exchanger, sheet.Drawing);
        foreach (var end in ends)
        {
            end.Port =
                $"{(first.Contains(end) == firstIsHot ? "hot" : "cold")}-{(exchanger.Inlets.Contains(end) ? "in" : "out")}";
        }

        var side =
            $"The side with {Words.List(first.Select(end => end.Line.Tag))} is taken as the "
            + $"{(firstIsHot ? "hot" : "cold")} one";
        var pairing = how is null ? "" : $" The file does not pair the nozzles; they are paired {how}.";
        sheet.Warn(
            DrawingWarning.AssumedConnection,
            exchanger.Tag,
            $"{side} ({why}). If that is wrong, swap hot and cold: "
                + $"each cause of a temperature depends on it.{pairing}"
        );
    }

    private static (List<DraftEnd> Ends, string? How) FirstSide(
        DraftUnit exchanger,
        List<DraftEnd> ends,
        Drawing drawing
    )
    {
        var byName = ends.OrderBy(end => end.At?.Value("SubTagName") ?? end.At?.Tag ?? "", StringComparer.Ordinal)
            .ToList();
        (string? How, Func<DraftEnd, object?> Side)[] ways =
        [
            (null, end => Chamber(end, drawing)),
            ("by their fluids", end => end.Line.Fluid),
            ("by their fluids", end => end.Line.Fluid is [var one, var two, ..] ? (one, two) : null),
            ("by their numbers", end => byName.IndexOf(end) < 2),
            ("by which pipes leave the sheet", end => end.Opposite.Unit is null),
            ("in the order of the file", end =>
                exchanger.Inlets.IndexOf(end) == 0 || exchanger.Outlets.IndexOf(end) == 0
            ),
        ];
        if (
            exchanger is { Inlets.Count: <= 1, Outlets.Count: <= 1 }
            && ends.Select(end => Chamber(end, drawing)).Distinct().Count() == 1
        )
        {
            return (ends, null);
        }

        // Chambers are believed as they are. Of the guesses, the first that gives each side one way in and one way out
        // is best.
        bool IsPair(IEnumerable<DraftEnd> side) =>
            side.Count(exchanger.Inlets.Contains) <= 1 && side.Count(exchanger.Outlets.Contains) <= 1;
        var splits = ways.Select(way => (way.How, Sides: ends.GroupBy(way.Side).ToList()))
            .Where(split => split.Sides is [{ Key: not null }, { Key: not null }])
            .OrderByDescending(split => split.How is null || split.Sides.TrueForAll(IsPair));
        return splits.FirstOrDefault() is (var how, [var first, _]) ? ([.. first], how) : (ends, null);
    }

    private static DrawingItem? Chamber(DraftEnd end, Drawing drawing) =>
        end.At is not { Kind: "Nozzle" } nozzle
            ? null
            : drawing.Targets(nozzle, Relation.LocatedIn).FirstOrDefault()
                ?? (nozzle.Parent == nozzle.Unit() ? null : nozzle.Parent);

    private static (bool FirstIsHot, string Why) IsHot(
        List<DraftEnd> first,
        List<DraftEnd> second,
        DraftUnit exchanger,
        Drawing drawing
    )
    {
        int Warmth(List<DraftEnd> side) =>
            side.Sum(end =>
            {
                var function = ForeignNames.Fold(Chamber(end, drawing)?.Value("ChamberFunction") ?? "");
                var fluid = end.Line.Fluid ?? "";
                return function == "heating" || HeatingMedium().IsMatch(fluid) ? 1
                    : function == "cooling" || Coolant().IsMatch(fluid) ? -1
                    : 0;
            });
        if (Warmth(first) - Warmth(second) is var difference and not 0)
        {
            return (difference > 0, "by the fluids and chambers");
        }

        // The process is the side that stays on the sheet. The other is a utility, which cools unless the class says
        // that it heats.
        var firstIsProcess =
            second.Count == 0
            || first.Count(end => end.Opposite.Unit is not null) >= second.Count(end => end.Opposite.Unit is not null);
        var heats = exchanger.Source?.Is("heater boiler evaporator vaporizer vaporiser") == true;
        return (
            firstIsProcess != heats,
            heats || exchanger.Source?.Is("cool condenser chiller") == true ? "by its class" : "a guess"
        );
    }

    [GeneratedRegex(
        "steam|dampf|hot ?(oil|water)|^([LMH]P?S|STM?|HM[SR]?|HO[SR]?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex HeatingMedium();

    [GeneratedRegex(
        "cool|chill|brine|sea ?water|^(CH?W|CM|SW|KW|WK)[a-z]?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Coolant();
}
