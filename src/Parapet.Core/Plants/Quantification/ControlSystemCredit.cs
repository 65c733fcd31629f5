using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// IEC 61511-1 (8.2.2 and 9.3, at second hand) limits what may be claimed for the control system: a factor of 10 as a
/// protection, and no fewer than 1e-5 dangerous failures an hour as a cause.
/// </summary>
internal static class ControlSystemCredit
{
    private const double LeastUnavailability = 0.1;
    private const double LeastFrequency = 1e-5;
    private const double Rounding = 1 - 1e-9;

    /// <summary>The hazard's frequency within those limits; null if its data keep to them.</summary>
    public static double? Limited(HazardModel model, IReadOnlyList<ShownTree> modes, Notes notes)
    {
        var shortfalls = new SortedDictionary<string, double>(StringComparer.Ordinal);
        var failures = new SortedDictionary<string, double>(StringComparer.Ordinal);
        var matters = model.Compiled.Matters.Select(each => each.Fault).ToHashSet();
        HashSet<string> counted = [];
        foreach (var mode in modes)
        {
            foreach (
                var fault in mode.Mode.Tree?.Faults()
                    .Where(fault => fault.Loop?.Kind is LoopKind.Control or LoopKind.Alarm)
                    ?? []
            )
            {
                if (!mode.Mode.Breakdown.BranchOf(fault).Faults().Any(matters.Contains) || !counted.Add(fault.Name))
                {
                    continue;
                }

                if (
                    fault.IsFailureToAct
                    && mode.Whole.UnavailabilityOf(fault) is { } claimed
                    && claimed < LeastUnavailability * Rounding
                )
                {
                    shortfalls[fault.Tag] = LeastUnavailability - claimed;
                }
                else if (
                    fault is { IsFailureToAct: false, Loop.IsControl: true }
                    && mode.Whole.FrequencyOf(fault) is { } rate
                )
                {
                    failures[fault.Tag] = failures.GetValueOrDefault(fault.Tag) + rate;
                }
            }
        }

        var factors = failures
            .Where(each => each.Value is > 0 and < LeastFrequency * Rounding)
            .ToDictionary(each => each.Key, each => LeastFrequency / each.Value);
        if (shortfalls.Count + factors.Count == 0)
        {
            return null;
        }

        double? Raised(HazardEvent basic) =>
            basic.Fault.IsFailureToAct && shortfalls.TryGetValue(basic.Fault.Tag, out var more)
                ? (basic.Unavailability?.Mean ?? 0) + more
                : null;
        double? Quickened(HazardEvent basic) =>
            basic.Frequency
            * basic.Loops.Select(loop => factors.GetValueOrDefault(loop.Tag, 1)).DefaultIfEmpty(1).Max();
        var limited = model.Compiled.Frequency(new WhatIf { Unavailability = Raised, Frequency = Quickened });
        Warn(model.Hazard, shortfalls.Keys, factors.Keys, limited, notes);
        return limited;
    }

    private static void Warn(
        Hazard hazard,
        IReadOnlyCollection<string> protecting,
        IReadOnlyCollection<string> initiating,
        double limited,
        Notes notes
    )
    {
        List<string> claims = [];
        if (protecting.Count > 0)
        {
            claims.Add($"more than a factor of 10 for {Words.FirstFew(protecting)}");
        }

        if (initiating.Count > 0)
        {
            claims.Add($"fewer than 1e-5 failures an hour for {Words.FirstFew(initiating)}");
        }

        var verdict = limited > hazard.Tolerable?.PerHour ? ", which is not tolerable" : "";
        notes.Warn(
            "control-system-credit",
            hazard.Name,
            $"The data claim {string.Join(", and ", claims)}. IEC 61511 allows that only to a safety function. Within "
                + "its "
                + $"limits the frequency is {Words.Scientific(limited * Duration.HoursPerYear)} /y{verdict}."
        );
    }
}
