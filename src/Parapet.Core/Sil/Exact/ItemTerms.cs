using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Reliability;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// Lists the ways in which an item fails, before any common cause is split off, and collects their schedules.
/// </summary>
internal sealed class ItemTerms(SafetyFunction function, Renewal renewal, bool spurious)
{
    /// <summary>In hours. Diagnostics that run more often are not followed run by run.</summary>
    public const double LeastFollowedInterval = 24;

    private readonly List<TestSchedule> schedules = [];
    private ListedItem? last;

    public IReadOnlyList<TestSchedule> Schedules => schedules;

    /// <summary>Identical channels that are tested together get the same list.</summary>
    /// <param name="item">The item.</param>
    /// <param name="phase">The share of each interval by which its tests are staggered.</param>
    /// <param name="switchedOut">
    /// In 1oo2D any detected failure takes the channel out. That trips the plant if the other is out too, and is
    /// dangerous if the other's failure is hidden. It counts as both, which errs on the safe side of each.
    /// </param>
    /// <param name="tripsAlone">Whether its safe failure is enough to trip the plant, and so shows at once.</param>
    public List<FailureTerm> Of(Item item, double phase, bool switchedOut, bool tripsAlone)
    {
        var use = new ItemUse(phase, switchedOut, spurious && tripsAlone);
        if (last is null || last.Use != use || !last.Item.IsLike(item))
        {
            var terms = spurious ? Safe(item, use) : Dangerous(item, use);
            last = new ListedItem(item, use, terms.FindAll(term => term.Size > 0));
        }

        return last.Terms;
    }

    private static FailureTerm Repaired(FailureKind kind, Rate rate, Item item) =>
        new(kind, rate.PerHour) { Hours = item.Mttr.Hours };

    private int[] TestsOf(Item item, double phase)
    {
        var tests = new int[item.Tests.Count];
        for (var i = 0; i < tests.Length; i++)
        {
            tests[i] = IndexOf(new TestSchedule(item.Tests[i].Every.Hours, phase, 0, item.Tests[i].IsTrial));
        }

        return tests;
    }

    private List<FailureTerm> Safe(Item item, ItemUse use)
    {
        var detected = Repaired(FailureKind.SafeDetected, item.Device.Rates.Sd, item);
        if (use.TripsAlone || item.Device.Rates.Su.PerHour == 0)
        {
            return [Repaired(FailureKind.SafeUndetected, item.Device.Rates.Su, item), detected];
        }

        var tests = TestsOf(item, use.Phase);
        List<FailureTerm> terms = [detected];
        foreach (var classified in item.Device.Classification.Parts)
        {
            terms.AddRange(LatentSafe(item, classified, tests));
        }

        return terms;
    }

    // The tests reveal the same shares of a part's safe failures as of its dangerous ones. With no dangerous ones to go
    // by, any test reveals them.
    private List<FailureTerm> LatentSafe(Item item, ClassifiedPart classified, int[] tests)
    {
        var rates = classified.Rates;
        if (rates.Du.PerHour > 0)
        {
            return SharesOf(item, classified.Part)
                .ConvertAll(share => Hidden(item, share, tests).Times(rates.Su.PerHour / rates.Du.PerHour));
        }

        var renewed = RenewalOf(item, classified.Part);
        if (tests.Length == 0 && renewed is null)
        {
            return [Repaired(FailureKind.SafeUndetected, rates.Su, item)];
        }

        return
        [
            new FailureTerm(FailureKind.Undetected, rates.Su.PerHour)
            {
                Hours = item.Mrt.Hours,
                Tests = tests,
                Renewal = renewed,
            },
        ];
    }

    private List<FailureTerm> Dangerous(Item item, ItemUse use)
    {
        var tests = TestsOf(item, use.Phase);
        var terms = new List<FailureTerm>();
        foreach (var share in item.SharesIn(function))
        {
            terms.Add(Hidden(item, share, tests));
        }

        foreach (var classified in item.Device.Classification.Parts)
        {
            var detected = Repaired(FailureKind.Detected, classified.Rates.Dd, item) with
            {
                Trips = use.SwitchedOut || item.OnDetectedFailure == OnDetectedFailure.Trip,
                AlwaysTrips = item.OnDetectedFailure == OnDetectedFailure.Trip,
                Origins = [new(classified.Part)],
            };
            terms.Add(AfterDiagnostics(detected, item, classified.Part));
            if (use.SwitchedOut)
            {
                terms.Add(detected with { Cause = FailureKind.SafeDetected, Size = classified.Rates.Sd.PerHour });
            }

            if (classified.Part.WearOut is not null)
            {
                terms.AddRange(WearOut(item, classified, tests));
            }

            if (classified.Part.ConstantPfd is { } pfd)
            {
                terms.Add(new FailureTerm(FailureKind.StatedPfd, pfd));
            }
        }

        terms.Add(new FailureTerm(FailureKind.CausedByDemand, item.Psi.Value));
        for (var i = 0; i < tests.Length; i++)
        {
            terms.AddRange(SideEffects(item, item.Tests[i], tests[i]));
        }

        return terms;
    }

    // Until the diagnostics next run, the failure is hidden as it is until a test, and a demand finds it failed.
    private FailureTerm AfterDiagnostics(FailureTerm detected, Item item, Part part)
    {
        if (part.DiagnosticInterval is not { } interval || detected.Size == 0)
        {
            return detected;
        }

        if (interval.Hours < LeastFollowedInterval)
        {
            return detected with { Hours = detected.Hours + (interval.Hours / 2), DetectionDelay = interval.Hours / 2 };
        }

        return detected with
        {
            Cause = FailureKind.Undetected,
            AwaitsDiagnostics = true,
            AlwaysTrips = false,
            Tests = [IndexOf(new TestSchedule(interval.Hours))],
            Test = new PlannedTest("diagnostics", Fraction.One, interval),
            Renewal = RenewalOf(item, part),
        };
    }

    private List<Share> SharesOf(Item item, Part part) =>
        item.SharesIn(function).FindAll(share => ReferenceEquals(share.Part, part));

    private FailureTerm Hidden(Item item, Share share, int[] tests)
    {
        var never = item.NeverDetects(share, function);
        var kind = never ? FailureKind.NeverDetected : FailureKind.Undetected;
        return new(kind, share.Rate)
        {
            Hours = item.Mrt.Hours,
            Tests = Array.ConvertAll(share.Tests, test => tests[test]),
            Test = never ? null : item.MostFrequentTest(share),
            Renewal = RenewalOf(item, share.Part),
            Origins = [new(share.Part, share)],
        };
    }

    private IEnumerable<FailureTerm> WearOut(Item item, ClassifiedPart classified, int[] tests)
    {
        var part = classified.Part;
        var whole = new FailureTerm(FailureKind.WearOut, part.Count)
        {
            Hours = item.Mrt.Hours,
            Wear = part.WearOut,
            Renewal = RenewalOf(item, part),
            Origins = [new(part)],
        };
        if (!item.TestsRevealWearOut || classified.Rates.Du.PerHour == 0)
        {
            return [whole];
        }

        // The tests reveal the same shares of wear-out as of the part's other hidden failures.
        return SharesOf(item, part)
            .ConvertAll(share =>
                Hidden(item, share, tests) with
                {
                    Cause = FailureKind.WearOut,
                    Size = part.Count * share.Rate / classified.Rates.Du.PerHour,
                    Wear = part.WearOut,
                    Origins = whole.Origins,
                }
            );
    }

    private IEnumerable<FailureTerm> SideEffects(Item item, PlannedTest test, int schedule)
    {
        if (test.Omega.Value > 0)
        {
            yield return new FailureTerm(FailureKind.HumanError, test.Omega.Value) { Tests = [schedule], Test = test };
        }

        if (test.Gamma.Value > 0)
        {
            IndexOf(schedules[schedule] with { Shift = item.Mrt.Hours });
            yield return new FailureTerm(FailureKind.CausedByTest, test.Gamma.Value)
            {
                Tests = [schedule],
                Test = test,
                Hours = item.Mrt.Hours,
            };
        }

        if (test.Bypass.Hours > 0)
        {
            IndexOf(schedules[schedule] with { Shift = -test.Bypass.Hours });
            yield return new FailureTerm(FailureKind.Bypass, 1)
            {
                Tests = [schedule],
                Test = test,
                Hours = test.Bypass.Hours,
            };
        }
    }

    private int? RenewalOf(Item item, Part part) =>
        item.RenewalOf(part, function, renewal) is { } every ? IndexOf(new TestSchedule(every.Hours)) : null;

    private int IndexOf(TestSchedule schedule)
    {
        var index = schedules.IndexOf(schedule);
        if (index >= 0)
        {
            return index;
        }

        schedules.Add(schedule);
        return schedules.Count - 1;
    }

    private readonly record struct ItemUse(double Phase, bool SwitchedOut, bool TripsAlone);

    private sealed record ListedItem(Item Item, ItemUse Use, List<FailureTerm> Terms);
}
