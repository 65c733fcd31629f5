using Parapet.Core.Execution;
using Parapet.Core.Quantities;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil.Advising;

/// <summary>Works out a function's <see cref="Advice"/>.</summary>
internal sealed class Advisor(SafetyFunction function, Target target, AnalysisContext context)
{
    public static Advice For(CompiledFunction compiled, AnalysisContext context)
    {
        var advice = AtUsefulLife(compiled, context);
        if (compiled.Function.Target is not { } target)
        {
            return advice;
        }

        var advisor = new Advisor(compiled.Function, target, context);
        return advisor.WithFullTest(advice) with { PartialStroke = advisor.OfPartialStroke() };
    }

    private static Advice AtUsefulLife(CompiledFunction compiled, AnalysisContext context)
    {
        var function = compiled.Function;
        if (function.Items.All(item => item.Device.Device.Parts.All(part => part.UsefulLife is null)))
        {
            return new Advice();
        }

        var hasMissionTime = function.Items.Any(item => item.MissionTimeIn(function) is not null);
        var atLife = hasMissionTime ? CompiledFunction.Of(function, context, Renewal.AtUsefulLife) : compiled;
        return new Advice { PfdAvgAtUsefulLife = atLife.Performance.PfdAvg, PfhAtUsefulLife = atLife.Performance.Pfh };
    }

    private static bool HasHiddenFailures(Item item) => item.Device.Rates.Du.PerHour > 0;

    private static bool Says(PlannedTest test, string word) =>
        test.Name?.Contains(word, StringComparison.OrdinalIgnoreCase) == true;

    private static bool IsPartialStroke(PlannedTest test) => Says(test, "partial");

    // Beside a partial stroke, the test that is called full, or else the most frequent of the others.
    private static PlannedTest? FullStroke(Item item)
    {
        List<PlannedTest> others = [.. item.Tests];
        if (others.RemoveAll(IsPartialStroke) == 0)
        {
            return null;
        }

        var calledFull = others.FindAll(test => Says(test, "full"));
        return (calledFull.Count > 0 ? calledFull : others).MinBy(test => test.Every.Hours);
    }

    private static Item WithTrialFullStroke(Item item)
    {
        if (FullStroke(item) is not { } full)
        {
            return item;
        }

        return item with
        {
            Tests = [.. item.Tests.Select(test => ReferenceEquals(test, full) ? test with { IsTrial = true } : test)],
        };
    }

    private static Item WithoutPartialStroke(Item item) =>
        FullStroke(item) is null ? item : item with { Tests = [.. item.Tests.Where(test => !IsPartialStroke(test))] };

    private bool LacksFullTest(Item item) => item.NeverDetectedIn(function).Count > 0;

    private Advice WithFullTest(Advice advice)
    {
        var isAdded = function.Items.Any(LacksFullTest);
        Func<Item, bool> isTested = isAdded ? LacksFullTest : HasHiddenFailures;
        var search = SearchFullTest(isTested);
        var longest = search.Find();
        var othersCanMove = longest is null && function.Items.Any(item => HasHiddenFailures(item) && !isTested(item));
        var isMoved = othersCanMove ? HasHiddenFailures : isTested;
        var tested = function.Subsystems.Where(subsystem => subsystem.Items.Any(isTested));
        return advice with
        {
            LongestFullTestInterval = longest,
            FullTestIsAdded = isAdded,
            LongestIntervalOfAllFullTests = othersCanMove ? SearchFullTest(HasHiddenFailures).Find() : null,
            FullTestOn = [.. tested.Select(subsystem => subsystem.Name)],
            FullTestIsStaggered = function.Votes.Any(vote =>
                vote is { Stagger: true, Voting.Channels: > 1 } && vote.Items.Any(isMoved)
            ),
            AnyIntervalWillDo = longest?.Hours == search.Longest,
        };
    }

    // Null unless some item has a test with "partial" in its name, and another test beside it.
    private PartialStrokeAdvice? OfPartialStroke()
    {
        if (function.Items.Select(FullStroke).FirstOrDefault(test => test is not null) is not { } fullStroke)
        {
            return null;
        }

        // Where only the partial stroke reveals some failure and nothing renews the device, there is no mean to compare
        // with.
        var plain = function.WithItems(WithoutPartialStroke);
        if (double.IsInfinity(plain.LargestExposure))
        {
            return null;
        }

        var trial = function.WithItems(WithTrialFullStroke);
        var model = FailureModel.Of(plain, context);
        return new PartialStrokeAdvice(
            fullStroke.Label,
            Search(trial).Find(),
            Search(trial.WithItems(WithoutPartialStroke)).Find(),
            Averages.Unavailability(model, Quadrature.Fine(model))
        );
    }

    private IntervalSearch SearchFullTest(Func<Item, bool> isTested) =>
        Search(function.WithItems(item => isTested(item) ? WithTrialFullTest(item) : item));

    // A mission time that is shorter than the useful life earns no credit, and one that is longer is not forgiven.
    private IntervalSearch Search(SafetyFunction trial)
    {
        var model = FailureModel.Of(trial, context, Renewal.WhicheverIsLater);
        FunctionLimits.CheckWork(trial, model);
        return new IntervalSearch(model, target, function.Demand, context);
    }

    // A full test that the item already has is moved, with any side effects that it has.
    private Item WithTrialFullTest(Item item)
    {
        var shares = item.SharesIn(function);
        var tests = new List<PlannedTest>();
        PlannedTest? full = null;
        for (var i = 0; i < item.Tests.Count; i++)
        {
            var test = item.Tests[i];
            if (!shares.All(share => share.Tests.Contains(i)))
            {
                tests.Add(test);
            }
            else if (full is null || test.Every.Hours < full.Every.Hours)
            {
                full = test;
            }
        }

        full ??= PlannedTest.Full(Duration.FromYears(1));
        return item with { Tests = [.. tests, full with { IsTrial = true }] };
    }
}
