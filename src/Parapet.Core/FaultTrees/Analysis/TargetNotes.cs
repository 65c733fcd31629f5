using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>The warnings and assumptions that go with the results of a top event or a sequence.</summary>
internal sealed class TargetNotes(AnalysisTarget target, AnalysisOptions options, Notes notes)
{
    private const int MostNamed = 8;
    private const string Contracted = "Its diagram does not fit the limits, so it was contracted";

    private string Title => target.Title;

    /// <exception cref="InputException">What was asked for makes no sense without data.</exception>
    public void DataIsMissing(List<BasicEvent> missing)
    {
        var names = Words.FirstFew(missing.Select(basicEvent => Words.Quote(basicEvent.Name)).Distinct(), MostNamed);
        if (options.ProbabilityOnly || options.Truncation.CutOff > 0)
        {
            throw new InputException(
                missing[0].Place,
                $"there is no probability for {names}; add one, such as <float value=\"0.001\"/>"
            );
        }

        var kind = target.IsSequence ? "sequence" : "top event";
        notes.Warn(
            "no-probability",
            Title,
            $"There is no probability for {names}, so there is none for the {kind}. Cut sets are ranked by order.",
            missing[0].Place
        );
    }

    public void HowItWasSolved(ProbabilityResult result, SolvedCase[] cases)
    {
        if (result.Bounds is not null)
        {
            var why = cases.Select(each => each.Solution?.WhyNotExact).First(reason => reason is not null);
            notes.Warn(
                "bounds-only",
                Title,
                $"There is no exact result: {why}. The probability is proven to lie between the bounds; use the upper "
                    + "one. "
                    + "Importance, sampling and the curve over time need an exact result. A higher limit of time or "
                    + "memory narrows the bounds."
            );
        }
    }

    public void CutSetsWereSkipped() =>
        notes.Assume(
            "A sequence whose cut sets take long to find has none listed, unless cut sets or importance are asked for."
        );

    public void CutSetsDoNotFit(LimitException limit) =>
        notes.Warn("no-cut-sets", Title, $"It has no cut sets, since {limit.Message}. Raise the limit, or list fewer.");

    public void AboutCutSets(CutSetResult cutSets, SolvedCase[] cases, double? searchedDownTo)
    {
        var hasNegation = cases
            .Take(target.OwnCount)
            .Any(each => each.Modules?.All(module => module.IsCoherent()) == false);
        if (hasNegation && !target.IsSequence)
        {
            notes.Assume(
                $"{Title} has negation. Its probability is exact; its cut sets drop the negated events, so they "
                    + "overstate it."
            );
        }

        if (cutSets.Total is null)
        {
            var reach = searchedDownTo is { } cutOff
                ? $" The {Words.Number(cutSets.Listed.Count)} most probable are listed, from a search down to "
                    + $"{Words.Number(cutOff)}."
                : "";
            notes.Warn(
                "cut-sets-not-counted",
                Title,
                $"Its diagram does not fit the limits, so its cut sets are not counted.{reach} A higher limit of time "
                    + "or memory may give them all."
            );
        }
        else if (!options.Truncation.TakesAll && cutSets is { Count: { } count, Total: { } total } && count < total)
        {
            notes.Warn(
                "cut-sets-truncated",
                Title,
                $"The cut-off that was asked for leaves out {Words.Count(total - count, "cut set")} of "
                    + $"{Words.Number(total)}. The probability and the importance still count them all."
            );
        }
    }

    /// <exception cref="LimitException">The one instant that is known may flatter it.</exception>
    public void CurveIsTooDear(ProbabilityResult result)
    {
        if (result.HasPeriodicTests)
        {
            throw new LimitException(
                $"{Title}: its mean over the mission does not fit the time limit; raise the time limit"
            );
        }

        notes.Warn(
            "mission-time-only",
            Title,
            $"{Contracted}, for the mission time only. If an event is repaired or negated, the probability may be "
                + "higher earlier."
        );
    }

    public void SamplesAreTooDear() =>
        notes.Warn(
            "not-sampled",
            Title,
            $"{Contracted}, and the samples do not fit the time limit. Take fewer, or raise it."
        );

    public void ImportanceIsTooDear() =>
        notes.Warn(
            "no-importance",
            Title,
            "Its importance does not fit the limits. Raise the time limit or the memory limit."
        );

    public void AboutProbability(ProbabilityResult result, CaseData data)
    {
        if (target.IsSequence)
        {
            AboutSequence(result);
        }
        else
        {
            AboutTopEvent(result, data);
        }

        if (data.Program.HasDeviates)
        {
            notes.Assume(
                "Point results take each uncertain value at its mean. Where events share one, the true mean can be "
                    + "higher; sampling finds it."
            );
        }
        else if (options.Samples > 0 && !target.IsSequence)
        {
            notes.Warn(
                "no-deviates",
                Title,
                "No event has a random deviate, so every sample gives the same probability."
            );
        }
    }

    public void AboutSamples(SampleSummary samples)
    {
        if (samples.Clamped > 0)
        {
            notes.Warn(
                "samples-clamped",
                Title,
                $"In {Words.Count(samples.Clamped, "sample")} a probability fell outside 0 to 1, and was moved to the "
                    + "nearer end."
            );
        }
    }

    public void AboutFussellVesely(int missing)
    {
        if (missing > 0)
        {
            notes.Warn(
                "fussell-vesely-unfinished",
                Title,
                $"The exact Fussell–Vesely importance of {Words.Count(missing, "event")} takes too much work. "
                    + "It lies between criticality and diagnosis."
            );
        }
    }

    private void AboutSequence(ProbabilityResult result)
    {
        notes.Assume(
            $"A sequence's probability is given its initiating event. The mission time is {options.MissionTime}."
        );
        if (result.CutSets is not null)
        {
            notes.Assume("A sequence's cut sets leave out what must work along its path, so they overstate it.");
        }

        if (
            result is { HasPeriodicTests: true, Profile: { } profile }
            && result.Probability < profile.Mean * (1 - 1e-9)
        )
        {
            notes.Warn(
                "instant-flatters",
                Title,
                "Its events are tested periodically, and its probability at the mission time is below its mean. Judge "
                    + "by the mean."
            );
        }
    }

    private void AboutTopEvent(ProbabilityResult result, CaseData data)
    {
        if (result.Profile is { } profile)
        {
            notes.Assume($"The mission time is {options.MissionTime}. Cut sets and importance are for that instant.");
            if (profile.Frequency is null)
            {
                notes.Assume(
                    $"{Title} has no failure frequency: that needs a tree without negation, "
                        + "and a failure rate for each event that changes with time."
                );
            }
            else if (data.HasFixedEvents)
            {
                notes.Assume(
                    "An event with a fixed probability is a standing condition. It starts no failure, "
                        + "so the frequency is too low if in truth it can."
                );
            }
        }

        if ((result.Profile?.Peak ?? result.Probability) == 0)
        {
            notes.Warn(
                "never-occurs",
                Title,
                "Its probability is 0. Check for a house event, a constant, a negation or a probability of 0 that "
                    + "rules it out."
            );
        }
    }
}
