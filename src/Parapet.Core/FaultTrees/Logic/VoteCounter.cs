namespace Parapet.Core.FaultTrees.Logic;

/// <summary>Writes a vote with ANDs of two inputs.</summary>
internal static class VoteCounter
{
    /// <summary>The literal of "at least <paramref name="threshold"/> of the inputs".</summary>
    public static Literal Count(int threshold, Literal[] inputs, Func<Literal, Literal, Literal> and)
    {
        // reached[k] is "at least k of the inputs so far". Counts that can no longer reach the threshold are skipped.
        var reached = new Literal[threshold + 1];
        reached[0] = Literal.True;
        for (var i = 0; i < inputs.Length; i++)
        {
            var fewestUseful = Math.Max(1, threshold - (inputs.Length - 1 - i));
            for (var k = Math.Min(threshold, i + 1); k >= fewestUseful; k--)
            {
                var withThisInput = and(inputs[i], reached[k - 1]);
                reached[k] = !and(!reached[k], !withThisInput);
            }
        }

        return reached[threshold];
    }
}
