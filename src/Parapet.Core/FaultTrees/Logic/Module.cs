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
        // Bit 0: reached under an even number of negations; bit 1: under an odd number.
        var signs = new int[Circuit.Count];
        signs[Circuit.Root >> 1] = 1 << (Circuit.Root & 1);
        for (var gate = Circuit.Count - 1; gate >= Circuit.FirstGate; gate--)
        {
            var flipped = ((signs[gate] & 1) << 1) | (signs[gate] >> 1);
            foreach (var input in Circuit.Inputs(gate))
            {
                signs[input >> 1] |= (input & 1) == 0 ? signs[gate] : flipped;
            }
        }

        return Array.FindIndex(signs, 1, Circuit.Variables, sign => sign > 1) < 0;
    }
}
