namespace Parapet.Core.Permits.Composition;

/// <summary>
/// Finds the items whose loss could lower a risk, such as a line that leaks only while it is not isolated. A permit
/// must not lean on another crew's isolation of these, or on their being broken.
/// </summary>
internal static class HelpfulLosses
{
    public static List<string> In(WorkScenario scenario, Dictionary<string, ComponentPlaces> components)
    {
        var names = new List<string>();
        foreach (var barrier in scenario.Running)
        {
            foreach (var happening in barrier.Events)
            {
                Add(happening.When, isHarmful: true);
                Add(happening.Recovery?.When, isHarmful: false);
            }

            foreach (var metric in barrier.Metrics)
            {
                Add(metric.Holds, isHarmful: true);
            }
        }

        foreach (var fault in scenario.Equipment.SelectMany(item => item.FailsWhen))
        {
            Add(fault.When, isHarmful: true);
        }

        return names;

        void Add(Condition? condition, bool isHarmful)
        {
            foreach (var (fact, isNegated) in condition?.SignedFacts ?? [])
            {
                if (fact.IsAboutEvent)
                {
                    continue;
                }

                // Losing an item ends its being healthy, and also any mode in which it still does something.
                var lossEndsIt = fact.State == Equipment.Healthy || components[fact.Subject].DetectsIn(fact.State!);
                var lossFavoursCondition = lossEndsIt == isNegated;
                if (lossFavoursCondition != isHarmful)
                {
                    names.Add(fact.Subject);
                }
            }
        }
    }
}
