using System.Text.Json.Serialization;
using Parapet.Core.Quantities;

namespace Parapet.Core.Sil.Advising;

/// <summary>
/// What would make the function meet its target, or how much room it has. It never proposes a shorter mission time.
/// </summary>
internal sealed record Advice
{
    /// <summary>
    /// The longest interval of a 100% test that meets the target's PFD or PFH over the useful life; null if none does.
    /// </summary>
    public Duration? LongestFullTestInterval { get; init; }

    /// <summary>
    /// Whether that test is added to the subsystems that lack one. If none does, it is the existing full tests that
    /// move.
    /// </summary>
    public bool FullTestIsAdded { get; init; }

    /// <summary>The subsystems that the full test is on.</summary>
    public IReadOnlyList<string> FullTestOn { get; init; } = [];

    /// <summary>
    /// Whether the interval counts on some channels having the test in turn, as they have their others.
    /// </summary>
    public bool FullTestIsStaggered { get; init; }

    /// <summary>
    /// Where adding a full test is not enough: the longest interval if the existing full tests move with it.
    /// </summary>
    public Duration? LongestIntervalOfAllFullTests { get; init; }

    /// <summary>Whether the interval is as long as the search goes, which is the useful life.</summary>
    [JsonIgnore]
    public bool AnyIntervalWillDo { get; init; }

    /// <summary>With every device renewed at its own useful life; null if none states one.</summary>
    public double? PfdAvgAtUsefulLife { get; init; }

    public double? PfhAtUsefulLife { get; init; }

    public PartialStrokeAdvice? PartialStroke { get; init; }

    public static Advice For(CompiledFunction compiled)
    {
        var function = compiled.Function;
        var advice = AtUsefulLife(compiled);
        if (function.Target is not { } target)
        {
            return advice;
        }

        bool Lacks(Item item) => item.NeverDetectedIn(function).Any();
        var added = function.Items.Any(Lacks);
        static bool Hides(Item item) => item.Device.Rates.Du.PerHour > 0;
        bool Gets(Item item) => added ? Lacks(item) : Hides(item);
        IntervalSearch FullTestOf(Func<Item, bool> gets) =>
            Search(function.WithItems(item => gets(item) ? WithTrialFullTest(item, function) : item), target);
        var search = FullTestOf(Gets);
        var longest = search.Find();
        var othersCanMove = longest is null && function.Items.Any(item => Hides(item) && !Gets(item));
        return advice with
        {
            LongestFullTestInterval = longest,
            FullTestIsAdded = added,
            LongestIntervalOfAllFullTests = othersCanMove ? FullTestOf(Hides).Find() : null,
            FullTestOn =
            [
                .. function
                    .Subsystems.Where(subsystem => subsystem.Items.Any(Gets))
                    .Select(subsystem => subsystem.Name),
            ],
            FullTestIsStaggered = function
                .Subsystems.SelectMany(subsystem => subsystem.Votes)
                .Any(vote =>
                    vote is { Stagger: true, Voting.Channels: > 1 } && vote.Items.Any(othersCanMove ? Hides : Gets)
                ),
            AnyIntervalWillDo = longest?.Hours == search.Longest,
            PartialStroke = PartialStrokeAdvice.For(function, target),
        };
    }

    /// <summary>
    /// A mission time that is shorter than the useful life earns no credit, and one that is longer is not forgiven.
    /// </summary>
    public static IntervalSearch Search(SafetyFunction trial, Target target) =>
        new(CompiledFunction.Of(trial, Renewal.WhicheverIsLater).Model, target, trial.Demand);

    private static Advice AtUsefulLife(CompiledFunction compiled)
    {
        var function = compiled.Function;
        if (function.Items.All(item => item.Device.Device.Parts.All(part => part.UsefulLife is null)))
        {
            return new();
        }

        var planned = function.Items.Any(item => item.MissionTimeIn(function) is not null);
        var performance = (planned ? CompiledFunction.Of(function, Renewal.AtUsefulLife) : compiled).Performance;
        return new() { PfdAvgAtUsefulLife = performance.PfdAvg, PfhAtUsefulLife = performance.Pfh };
    }

    // A full test that the item already has is moved, with any harm that it does.
    private static Item WithTrialFullTest(Item item, SafetyFunction function)
    {
        var shares = item.SharesIn(function);
        var tests = item
            .Tests.Index()
            .ToLookup(test => shares.All(share => share.Tests.Contains(test.Index)), test => test.Item);
        var full = tests[true].MinBy(test => test.Every.Hours) ?? PlannedTest.Full(Duration.FromYears(1));
        return item with { Tests = [.. tests[false], full with { IsTrial = true }] };
    }
}
