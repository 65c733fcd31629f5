using Parapet.Core.Fmeda;
using Parapet.Core.Reliability;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// Lists the ways in which an item fails, before any common cause is split off, and collects their schedules.
/// </summary>
internal sealed class ItemTerms(SafetyFunction function, Renewal renewal, bool spurious)
{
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
    public List<FailureTerm> Of(Item item, double phase, bool switchedOut)
    {
        if (last is null || last.Phase != phase || last.SwitchedOut != switchedOut || !last.Item.IsLike(item))
        {
            var terms = spurious ? Safe(item) : Dangerous(item, phase, switchedOut);
            last = new ListedItem(item, phase, switchedOut, terms.FindAll(term => term.Size > 0));
        }

        return last.Terms;
    }

    // Safe failures show themselves, since the channel trips, and are repaired like detected ones.
    private static List<FailureTerm> Safe(Item item) =>
        [
            new FailureTerm(FailureKind.SafeUndetected, item.Device.Rates.Su.PerHour) { Hours = item.Mttr.Hours },
            new FailureTerm(FailureKind.SafeDetected, item.Device.Rates.Sd.PerHour) { Hours = item.Mttr.Hours },
        ];

    private List<FailureTerm> Dangerous(Item item, double phase, bool switchedOut)
    {
        var tests = item
            .Tests.Select(test => IndexOf(new TestSchedule(test.Every.Hours, phase, 0, test.IsTrial)))
            .ToArray();
        var terms = item.SharesIn(function).Select(share => Hidden(item, share, tests)).ToList();
        foreach (var classified in item.Device.Classification.Parts)
        {
            var detected = new FailureTerm(FailureKind.Detected, classified.Rates.Dd.PerHour)
            {
                Hours = item.Mttr.Hours,
                Trips = switchedOut || item.OnDetectedFailure == OnDetectedFailure.Trip,
                AlwaysTrips = item.OnDetectedFailure == OnDetectedFailure.Trip,
                Origins = [new(classified.Part)],
            };
            terms.Add(detected);
            if (switchedOut)
            {
                terms.Add(detected with { Cause = FailureKind.SafeDetected, Size = classified.Rates.Sd.PerHour });
            }

            if (classified.Part.WearOut is not null)
            {
                terms.AddRange(WearOut(item, classified, tests));
            }
        }

        terms.Add(new FailureTerm(FailureKind.CausedByDemand, item.Psi.Value));
        for (var i = 0; i < tests.Length; i++)
        {
            terms.AddRange(SideEffects(item, item.Tests[i], tests[i]));
        }

        return terms;
    }

    private FailureTerm Hidden(Item item, Share share, int[] tests)
    {
        var never = item.NeverDetects(share, function);
        var kind = never ? FailureKind.NeverDetected : FailureKind.Undetected;
        return new(kind, share.Rate)
        {
            Hours = item.Mrt.Hours,
            Tests = [.. share.Tests.Select(test => tests[test])],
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
        return item.SharesIn(function)
            .Where(share => ReferenceEquals(share.Part, part))
            .Select(share =>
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

    private sealed record ListedItem(Item Item, double Phase, bool SwitchedOut, List<FailureTerm> Terms);
}
