using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;
using Parapet.Core.FaultTrees;
using Parapet.Core.Reliability;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// Walks along pieces of time in batches, with the probability of every event and of the function's failure at each
/// sample. A block is as many pieces as a vector has lanes. A row has a vector for each node of each block, and the
/// events' rows lie end to end, as the decision diagram takes them. Not thread-safe.
/// </summary>
internal sealed class Samples(FailureModel model, QuadratureRule rule)
{
    private const int UsualRowLength = 48;

    private readonly int piecesInBatch = Math.Max(1, UsualRowLength / rule.Nodes.Length) * Lanes;

    // Null for an event that is like the one before it, whose row it copies.
    private readonly HazardSum?[] rows = HazardsOf(model.Events);

    private Vector<double>[] memory = [];
    private List<TimePiece> pieces = [];
    private int firstPiece;
    private int pieceCount;

    public double[] Nodes { get; } = rule.Nodes;

    public double[] Weights { get; } = rule.Weights;

    public Hazards Hazards { get; } = new(model);

    public int Blocks { get; private set; }

    /// <summary>The number of vectors in a row.</summary>
    public int RowLength { get; private set; }

    public ReadOnlySpan<TimePiece> Pieces => CollectionsMarshal.AsSpan(pieces).Slice(firstPiece, pieceCount);

    /// <summary>The probability that the function is failed.</summary>
    public Span<Vector<double>> Top => memory.AsSpan(3 * rows.Length * RowLength, RowLength);

    public Span<Vector<double>> Events => Table(0);

    public Span<Vector<double>> EventHazards => Table(1);

    private static int Lanes => Vector<double>.Count;

    private Span<Vector<double>> Starts => memory.AsSpan(((3 * rows.Length) + 1) * RowLength, Blocks);

    private Span<Vector<double>> Lengths => memory.AsSpan(((3 * rows.Length) + 2) * RowLength, Blocks);

    private Span<Vector<double>> Scratch => memory.AsSpan(((3 * rows.Length) + 3) * RowLength, RowLength);

    public static Span<double> Flat(Span<Vector<double>> vectors) =>
        MemoryMarshal.Cast<Vector<double>, double>(vectors);

    /// <summary>Visits the batches in order. Each is valid until the next.</summary>
    public IEnumerable<Samples> Along(List<TimePiece> all)
    {
        pieces = all;
        memory = ArrayPool<Vector<double>>.Shared.Rent(
            ((3 * rows.Length) + 4) * (piecesInBatch / Lanes) * Nodes.Length
        );
        try
        {
            for (firstPiece = 0; firstPiece < all.Count; firstPiece += piecesInBatch)
            {
                EvaluateBatch();
                yield return this;
            }
        }
        finally
        {
            ArrayPool<Vector<double>>.Shared.Return(memory);
        }
    }

    public IEnumerable<Samples> AlongHorizon() => Along(FunctionTimeline.Pieces(model));

    public Span<Vector<double>> Row(Span<Vector<double>> table, int index) => table.Slice(index * RowLength, RowLength);

    /// <summary>Works out <see cref="Top"/> from <see cref="Events"/>.</summary>
    public void FindTop() => model.Diagram.Probabilities(Flat(Events), Flat(Top));

    /// <summary>Fills a row with the hazard of some terms.</summary>
    public void Tabulate(HazardSum terms, Span<Vector<double>> row)
    {
        for (var block = 0; block < Blocks; block++)
        {
            MoveTo(block);
            terms.Fill(Hazards, Nodes, row[(block * Nodes.Length)..]);
        }
    }

    public double TopAt(int piece, int node) => Top[(piece / Lanes * Nodes.Length) + node][piece % Lanes];

    /// <summary>Puts <see cref="Hazards"/> on the pieces of a block.</summary>
    public void MoveTo(int block) => Hazards.MoveTo(Starts[block], Lengths[block]);

    /// <summary>This batch's part of the mean of a row over the horizon.</summary>
    public double Mean(ReadOnlySpan<Vector<double>> row)
    {
        var sum = Vector<double>.Zero;
        var weights = Weights;
        var lengths = Lengths;
        for (var block = 0; block < Blocks; block++)
        {
            var mean = Vector<double>.Zero;
            for (var node = 0; node < weights.Length; node++)
            {
                mean += weights[node] * row[(block * weights.Length) + node];
            }

            sum += mean * lengths[block];
        }

        return Vector.Sum(sum) / model.Horizon;
    }

    /// <summary>The same for another gate over the same events, such as one subsystem.</summary>
    public double MeanOf(DecisionDiagram gate)
    {
        gate.Probabilities(Flat(Events), Flat(Scratch));
        return Mean(Scratch);
    }

    public double Peak()
    {
        var peak = 0.0;
        foreach (var value in Flat(Top))
        {
            peak = Math.Max(peak, value);
        }

        return Math.Min(peak, 1);
    }

    /// <summary>
    /// For each event, the probability that it has not occurred and that it would fail the function: (1 − q)·Birnbaum.
    /// </summary>
    public Span<Vector<double>> Criticalities()
    {
        var critical = Table(2);
        var events = Events;
        model.Diagram.Birnbaum(Flat(events), Flat(Top), Flat(critical));
        for (var i = 0; i < critical.Length; i++)
        {
            critical[i] *= Vector<double>.One - events[i];
        }

        return critical;
    }

    private static HazardSum?[] HazardsOf(FailureEvent[] events)
    {
        var sums = new HazardSum?[events.Length];
        for (var e = 0; e < events.Length; e++)
        {
            if (e == 0 || !FailureTerm.AreAlike(events[e].Terms, events[e - 1].Terms))
            {
                sums[e] = new HazardSum(events[e].Terms);
            }
        }

        return sums;
    }

    private Span<Vector<double>> Table(int index) =>
        memory.AsSpan(index * rows.Length * RowLength, rows.Length * RowLength);

    private void EvaluateBatch()
    {
        pieceCount = Math.Min(piecesInBatch, pieces.Count - firstPiece);
        Blocks = (pieceCount + Lanes - 1) / Lanes;
        RowLength = Blocks * Nodes.Length;
        FillBounds();
        FillEvents();
        FindTop();
    }

    private void FillBounds()
    {
        // Spare lanes repeat the middle of a piece with no length, so they add to no mean and exceed no peak.
        var batch = Pieces;
        var middle = (batch[0].Start + batch[0].End) / 2;
        var starts = Flat(Starts);
        var lengths = Flat(Lengths);
        for (var i = 0; i < starts.Length; i++)
        {
            var piece = i < batch.Length ? batch[i] : new TimePiece(middle, middle);
            starts[i] = piece.Start;
            lengths[i] = piece.Length;
        }
    }

    private void FillEvents()
    {
        var events = Events;
        var hazards = EventHazards;
        for (var block = 0; block < Blocks; block++)
        {
            MoveTo(block);
            for (var e = 0; e < rows.Length; e++)
            {
                rows[e]?.Fill(Hazards, Nodes, hazards[((e * RowLength) + (block * Nodes.Length))..]);
            }
        }

        for (var e = 0; e < rows.Length; e++)
        {
            if (rows[e] is null)
            {
                Row(hazards, e - 1).CopyTo(Row(hazards, e));
                Row(events, e - 1).CopyTo(Row(events, e));
            }
            else
            {
                Hazards.ToProbabilities(Row(hazards, e), Row(events, e));
            }
        }
    }
}
