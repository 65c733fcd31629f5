using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// The variables under each node of a circuit, as bit sets, and which of them an order has placed so far.
/// </summary>
internal sealed class Supports
{
    private const double MostWordsRead = 5e7;
    private const double MostWordsHeld = 4e6;

    private readonly int words;
    private readonly ulong[] bits;
    private readonly ulong[] placed;
    private readonly int[] sizes;

    public Supports(Circuit circuit)
    {
        words = WordsFor(circuit);
        bits = new ulong[circuit.Count * words];
        placed = new ulong[words];
        sizes = new int[circuit.Count];
        for (var node = 1; node < circuit.Count; node++)
        {
            if (!circuit.IsGate(node))
            {
                bits[(node * words) + (node >> 6)] = 1UL << node;
            }

            foreach (var input in circuit.Inputs(node))
            {
                AddTo(bits.AsSpan(node * words, words), input.Node);
            }

            sizes[node] = Unplaced(node);
        }
    }

    /// <summary>Whether the sets are small enough to hold, and to compare for each pair of a gate's inputs.</summary>
    public static bool Fit(Circuit circuit)
    {
        var pairs = 0.0;
        for (var gate = circuit.FirstGate; gate < circuit.Count; gate++)
        {
            pairs += Math.Pow(circuit.Inputs(gate).Length, 2);
        }

        return pairs * WordsFor(circuit) <= MostWordsRead && (double)circuit.Count * WordsFor(circuit) <= MostWordsHeld;
    }

    public int Size(int node) => sizes[node];

    public void Place(int node) => AddTo(placed, node);

    public int Unplaced(int node)
    {
        var count = 0;
        for (var word = 0; word < words; word++)
        {
            count += (int)ulong.PopCount(bits[(node * words) + word] & ~placed[word]);
        }

        return count;
    }

    private static int WordsFor(Circuit circuit) => (circuit.FirstGate / 64) + 1;

    private void AddTo(Span<ulong> set, int node)
    {
        for (var word = 0; word < words; word++)
        {
            set[word] |= bits[(node * words) + word];
        }
    }
}
