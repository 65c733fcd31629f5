using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Answers the tests of initiating and functional events. A misspelt name would only ever be false, and is refused.
/// </summary>
internal sealed class EventTests(ModelIndex index, Notes notes)
{
    private Dictionary<string, HashSet<string>>? statesOfForks;

    /// <summary>
    /// Whether a parameter or an event tests the path, so that the data can differ from path to path.
    /// </summary>
    public bool AreInData { get; private set; }

    public bool Holds(Element test, PathState? state)
    {
        if (state is null)
        {
            AreInData = true;
            notes.Assume(
                "Outside the event trees, as in a top event, each test of an initiating or functional event is false."
            );
        }

        if (test.Tag == "test-initiating-event")
        {
            var name = index.Initiators.Find(test, "").Id;
            return state?.Initiators.Contains(name) == true;
        }

        statesOfForks ??= ListStates();
        var wanted = test.Required("state");
        if (!statesOfForks.TryGetValue(test.Name, out var states))
        {
            throw test.Refuse(
                $"no event tree forks on {Words.Quote(test.Name)}; test a functional event that has a fork"
            );
        }

        return states.Contains(wanted)
            ? state?.States.GetValueOrDefault(test.Name) == wanted
            : throw test.Refuse(
                $"no fork of {Words.Quote(test.Name)} has the state {Words.Quote(wanted)}; "
                    + $"{Spelling.Hint(wanted, states)}"
            );
    }

    private Dictionary<string, HashSet<string>> ListStates()
    {
        var states = new Dictionary<string, HashSet<string>>();
        foreach (var element in index.EventTrees.All.SelectMany(tree => tree.Element.Descendants()))
        {
            if (element.Tag == "fork" && element["functional-event"] is { } function)
            {
                states.TryAdd(function, []);
                states[function].UnionWith(element.Children.Select(path => path["state"]).OfType<string>());
            }
        }

        return states;
    }
}
