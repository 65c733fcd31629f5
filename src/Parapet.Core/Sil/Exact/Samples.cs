using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    private const int MostPiecesKept = 1 << 16;

    // A search walks thousands of horizons, so each thread keeps its list of pieces for the next.
    [ThreadStatic]
    private static List<TimePiece>? spareList;

    private readonly int piecesInBatch = Math.Max(1, UsualRowLength / rule.Nodes.Length) * Lanes;

    // Null for an event that is like the one before it, whose row it copies.
    private readonly HazardSum?[] rows = HazardsOf(model.Events);

    private Vector<double>[] memory = [];
    private List<TimePiece> pieces = [];
    private int firstPiece;
    private int pieceCount;

    public double[] Nodes { get; } = rule.Nodes;

    public double[] Weights { get; } = rule.Weights;

    public Hazards Hazards { get; private set; } = new([], default);

    public int Blocks => Hazards.Blocks;

    /// <summary>The number of vectors in a row.</summary>
    public int RowLength { get; private set; }

    public ReadOnlySpan<TimePiece> Pieces => CollectionsMarshal.AsSpan(pieces).Slice(firstPiece, pieceCount);

    /// <summary>The probability that the function is failed.</summary>
    public Span<Vector<double>> Top => memory.AsSpan(3 * rows.Length * RowLength, RowLength);

    public Span<Vector<double>> Events => Table(0);

    /// <summary>
    /// A table like <see cref="Events"/> for the caller's own use, until it asks for the criticalities.
    /// </summary>
    public Span<Vector<double>> SpareTable => Table(2);

    public Span<Vector<double>> EventHazards => Table(1);

    private static int Lanes => Vector<double>.Count;

    private Span<Vector<double>> Scratch => memory.AsSpan(((3 * rows.Length) + 1) * RowLength, RowLength);

    /// <summary>Visits the batches in order. Each is valid until the next.</summary>
    public IEnumerable<Samples> Along(List<TimePiece> all)
    {
        pieces = all;
        var mostBlocks = piecesInBatch / Lanes;
        var ownSize = ((3 * rows.Length) + 2) * mostBlocks * Nodes.Length;
        var hazardsSize = Hazards.RowsFor(model) * mostBlocks;
        memory = ArrayPool<Vector<double>>.Shared.Rent(ownSize + hazardsSize);
        Hazards = new Hazards(model.Schedules, new(memory, ownSize, hazardsSize));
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

    /// <summary>Visits the batches of the whole horizon.</summary>
    /// <param name="cutFor">
    /// A model with the same schedules whose rates decide how fine the pieces are. Default: its own.
    /// </param>
    public IEnumerable<Samples> AlongHorizon(FailureModel? cutFor = null)
    {
        var all = spareList ?? [];
        spareList = null;
        all.Clear();
        FunctionTimeline.AddPieces(cutFor ?? model, all);
        foreach (var batch in Along(all))
        {
            yield return batch;
        }

        spareList = all.Capacity <= MostPiecesKept ? all : null;
    }

    public Span<Vector<double>> Row(Span<Vector<double>> table, int index) => table.Slice(index * RowLength, RowLength);

    /// <summary>Works out <see cref="Top"/> from <see cref="Events"/>.</summary>
    public void FindTop() => model.Diagram.Probabilities(Events, Top);

    /// <summary>Fills a row with the hazard of some terms.</summary>
    public void Tabulate(HazardSum terms, Span<Vector<double>> row) => terms.Fill(Hazards, Nodes, row);

    /// <summary>Copies the function's probability at each node of one piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTop(int piece, Span<double> values)
    {
        var top = MemoryMarshal.Cast<Vector<double>, double>(Top);
        for (var node = 0; node < values.Length; node++)
        {
            values[node] = top[(((piece / Lanes * values.Length) + node) * Lanes) + (piece % Lanes)];
        }
    }

    public double TopAt(int piece, int node) => Top[(piece / Lanes * Nodes.Length) + node][piece % Lanes];

    /// <summary>This batch's part of the mean of a row over the horizon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Mean(ReadOnlySpan<Vector<double>> row)
    {
        var sum = Vector<double>.Zero;
        var weights = Weights;
        var lengths = Hazards.Lengths;
        for (var block = 0; block < lengths.Length; block++)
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
    public double MeanOf(RowDiagram gate)
    {
        gate.Probabilities(Events, Scratch);
        return Mean(Scratch);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Peak()
    {
        var peaks = Vector<double>.Zero;
        foreach (var values in Top)
        {
            peaks = Vector.Max(peaks, values);
        }

        var peak = 0.0;
        for (var lane = 0; lane < Lanes; lane++)
        {
            peak = Math.Max(peak, peaks[lane]);
        }

        return Math.Min(peak, 1);
    }

    /// <summary>
    /// For each event, the probability that it has not occurred and that it would fail the function: (1 − q)·Birnbaum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<Vector<double>> Criticalities()
    {
        var critical = Table(2);
        var events = Events;
        model.Diagram.Birnbaum(events, Top, critical);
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
        Hazards.MoveTo(Pieces);
        RowLength = Blocks * Nodes.Length;
        FillEvents();
        FindTop();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillEvents()
    {
        var events = Events;
        var hazards = EventHazards;
        for (var e = 0; e < rows.Length; e++)
        {
            if (rows[e] is not { } terms)
            {
                Row(hazards, e - 1).CopyTo(Row(hazards, e));
                Row(events, e - 1).CopyTo(Row(events, e));
            }
            else
            {
                terms.Fill(Hazards, Nodes, Row(hazards, e));
                Hazards.ToProbabilities(Row(hazards, e), Row(events, e));
            }
        }
    }
}
