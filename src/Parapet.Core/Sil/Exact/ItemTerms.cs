using Parapet.Core.Fmeda;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// Lists the ways in which an item fails, before any common cause is split off, and collects their clocks.
/// </summary>
internal sealed class ItemTerms(SafetyFunction function, Renewal renewal, bool spurious)
{
    private readonly List<Clock> clocks = [];
    private (Item Item, double Phase, bool SwitchedOut, List<Term> Terms)? last;

    public IReadOnlyList<Clock> Clocks => clocks;

    /// <summary>Identical channels that are tested together get the same list.</summary>
    /// <param name="item">The item.</param>
    /// <param name="phase">The share of each interval by which its tests are staggered.</param>
    /// <param name="switchedOut">
    /// In 1oo2D any detected failure takes the channel out. That trips the plant if the other is out too, and is
    /// dangerous if the other's failure is hidden. It counts as both, which errs on the safe side of each.
    /// </param>
    public List<Term> Of(Item item, double phase, bool switchedOut)
    {
        if (
            last is not { } known
            || (known.Phase, known.SwitchedOut) != (phase, switchedOut)
            || !known.Item.IsLike(item)
        )
        {
            last = (
                item,
                phase,
                switchedOut,
                (spurious ? Safe(item) : Dangerous(item, phase, switchedOut)).FindAll(term => term.Size > 0)
            );
        }

        return last.Value.Terms;
    }

    // Safe failures show themselves, since the channel trips, and are repaired like detected ones.
    private static List<Term> Safe(Item item) =>
        [
            new Term(Cause.SafeUndetected, item.Device.Rates.Su.PerHour) { Hours = item.Mttr.Hours },
            new Term(Cause.SafeDetected, item.Device.Rates.Sd.PerHour) { Hours = item.Mttr.Hours },
        ];

    private List<Term> Dangerous(Item item, double phase, bool switchedOut)
    {
        var tests = item.Tests.Select(test => IndexOf(new Clock(test.Every.Hours, phase, 0, test.IsTrial))).ToArray();
        var terms = item.SharesIn(function).Select(share => Hidden(item, share, tests)).ToList();
        foreach (var classified in item.Device.Classification.Parts)
        {
            var detected = new Term(Cause.Detected, classified.Rates.Dd.PerHour)
            {
                Hours = item.Mttr.Hours,
                Trips = switchedOut || item.OnDetectedFailure == OnDetectedFailure.Trip,
                AlwaysTrips = item.OnDetectedFailure == OnDetectedFailure.Trip,
                Origins = [new(classified.Part)],
            };
            terms.Add(detected);
            if (switchedOut)
            {
                terms.Add(detected with { Cause = Cause.SafeDetected, Size = classified.Rates.Sd.PerHour });
            }

            if (classified.Part.WearOut is not null)
            {
                terms.AddRange(WearOut(item, classified, tests));
            }
        }

        terms.Add(new Term(Cause.CausedByDemand, item.Psi.Value));
        terms.AddRange(item.Tests.Zip(tests).SelectMany(planned => Harm(item, planned.First, planned.Second)));
        return terms;
    }

    private Term Hidden(Item item, Share share, int[] tests)
    {
        var never = item.NeverDetects(share, function);
        return new(never ? Cause.NeverDetected : Cause.Undetected, share.Rate)
        {
            Hours = item.Mrt.Hours,
            Tests = [.. share.Tests.Select(test => tests[test])],
            Test = never ? null : share.Tests.Select(test => item.Tests[test]).MinBy(test => test.Every.Hours),
            Renewal = RenewalOf(item, share.Part),
            Origins = [new(share.Part, share)],
        };
    }

    private IEnumerable<Term> WearOut(Item item, ClassifiedPart classified, int[] tests)
    {
        var part = classified.Part;
        var whole = new Term(Cause.WearOut, part.Count)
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
                    Cause = Cause.WearOut,
                    Size = part.Count * share.Rate / classified.Rates.Du.PerHour,
                    Wear = part.WearOut,
                    Origins = whole.Origins,
                }
            );
    }

    private IEnumerable<Term> Harm(Item item, PlannedTest test, int clock)
    {
        if (test.Omega.Value > 0)
        {
            yield return new Term(Cause.HumanError, test.Omega.Value) { Tests = [clock], Test = test };
        }

        if (test.Gamma.Value > 0)
        {
            IndexOf(clocks[clock] with { Shift = item.Mrt.Hours });
            yield return new Term(Cause.CausedByTest, test.Gamma.Value)
            {
                Tests = [clock],
                Test = test,
                Hours = item.Mrt.Hours,
            };
        }

        if (test.Bypass.Hours > 0)
        {
            IndexOf(clocks[clock] with { Shift = -test.Bypass.Hours });
            yield return new Term(Cause.Bypass, 1)
            {
                Tests = [clock],
                Test = test,
                Hours = test.Bypass.Hours,
            };
        }
    }

    private int? RenewalOf(Item item, Part part) =>
        item.RenewalOf(part, function, renewal) is { } every ? IndexOf(new Clock(every.Hours)) : null;

    private int IndexOf(Clock clock)
    {
        var index = clocks.IndexOf(clock);
        if (index < 0)
        {
            clocks.Add(clock);
        }

        return index < 0 ? clocks.Count - 1 : index;
    }
}
