namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// A part of a tree that shares no event with the rest, and so acts as one variable in its parent.
/// Every module but the top is false while no event has occurred (it is negated if need be), so that its cut sets can
/// stand in for it.
/// </summary>
/// <param name="Circuit">Its function, over its own variables.</param>
/// <param name="Sources">
/// What each variable is: an event's index, or the number of events plus the index of an earlier module.
/// </param>
internal sealed record Module(Circuit Circuit, int[] Sources)
{
    /// <summary>Whether no variable is negated, so that one more failure can never repair it.</summary>
    public bool IsCoherent()
    {
        // By literal: whether the root depends on it with that sign.
        var isReached = new bool[2 * Circuit.Count];
        isReached[Circuit.Root.Index] = true;
        for (var node = Circuit.Count - 1; node > 0; node--)
        {
            var plain = isReached[Literal.Of(node).Index];
            var negated = isReached[(!Literal.Of(node)).Index];
            if (negated && !Circuit.IsGate(node))
            {
                return false;
            }

            foreach (var input in Circuit.Inputs(node))
            {
                isReached[input.Index] |= plain;
                isReached[(!input).Index] |= negated;
            }
        }

        return true;
    }
}
