using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Parapet.Core.FaultTrees.Contraction;

/// <summary>Room for one product to work in. See <see cref="TableProduct.ScratchEntries"/>.</summary>
internal readonly unsafe struct ProductScratch(double* start, bool keepsZeros, CancellationToken cancellation)
{
    public double* Start => start;

    /// <summary>
    /// Whether zeros count as entries. A probability of 0 has a derivative, though a zero of logic has none.
    /// </summary>
    public bool KeepsZeros => keepsZeros;

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();
}

/// <summary>
/// Multiplies two tables and sums out the indices that the result does not have, as a batch of matrix products:
/// result[batch, row, column] = Σ sparse[batch, row, inner] × dense[batch, inner, column]. Logic leaves most entries
/// zero, so the smaller table is read as a list of its other entries. The larger is copied a panel of columns at a
/// time, from wherever its indices lie, and each entry of the list multiplies one row of the panel with vectors.
/// No step is fused, so every processor gives the same digits.
/// </summary>
internal sealed unsafe class TableProduct
{
    /// <summary>A full panel has 2^5 columns: four vectors of eight.</summary>
    public const int LaneIndices = 5;

    private const int FullPanel = 1 << LaneIndices;
    private const int VectorLength = 8;

    private readonly Strides batchInSparse;
    private readonly Strides batchInDense;
    private readonly Strides innerInSparse;
    private readonly Strides innerInDense;
    private readonly Strides rows;
    private readonly Strides panels;
    private readonly int[] lanes;

    // How many of a panel's columns lie side by side in the dense table.
    private readonly int run;

    /// <param name="sparse">The indices of the smaller table, from the lowest bit of a position up.</param>
    /// <param name="dense">Those of the larger.</param>
    /// <param name="kept">Those of the result, in any order.</param>
    public TableProduct(int[] sparse, int[] dense, int[] kept)
    {
        var shared = Array.FindAll(dense, index => sparse.Contains(index));
        var batch = Array.FindAll(shared, index => kept.Contains(index));
        var inner = Array.FindAll(shared, index => !kept.Contains(index));
        var rowIndices = Array.FindAll(sparse, index => !shared.Contains(index));
        var columns = Array.FindAll(dense, index => !shared.Contains(index));
        var laneIndices = columns[..Math.Min(LaneIndices, columns.Length)];
        var panelIndices = columns[laneIndices.Length..];
        batchInSparse = new Strides(batch, sparse);
        batchInDense = new Strides(batch, dense);
        innerInSparse = new Strides(inner, sparse);
        innerInDense = new Strides(inner, dense);
        rows = new Strides(rowIndices, sparse);
        panels = new Strides(panelIndices, dense);
        lanes = new Strides(laneIndices, dense).Positions();
        run = 1 << laneIndices.AsSpan().CommonPrefixLength(dense);

        // In this order the result is written straight through.
        Layout = [.. laneIndices, .. rowIndices, .. panelIndices, .. batch];
    }

    /// <summary>The indices of the result, from the lowest bit of a position up.</summary>
    public int[] Layout { get; }

    /// <summary>How many numbers each entry of the result is the sum of.</summary>
    public int TermCount => innerInDense.Count;

    /// <summary>Two panels, the list of entries, and the end of each row in it.</summary>
    public long ScratchEntries => (2L * PanelEntries) + (2L * rows.Count * innerInSparse.Count) + rows.Count;

    private int PanelEntries => innerInDense.Count * lanes.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(double* sparse, double* dense, double* result, ProductScratch scratch)
    {
        var panel = scratch.Start;
        var entries = (SparseEntry*)(panel + (2 * PanelEntries));
        var rowEnds = (int*)(entries + (rows.Count * innerInSparse.Count));
        var resultEntries = rows.Count * lanes.Length;
        for (var batch = 0; batch < batchInDense.Count; batch++)
        {
            var isZero = ListEntries(sparse, entries, rowEnds, keepsZeros: false) == 0;
            var source = dense;
            for (var column = 0; column < panels.Count; column++)
            {
                if (isZero || !Gather(source, panel))
                {
                    new Span<double>(result, resultEntries).Clear();
                }
                else if (lanes.Length == FullPanel)
                {
                    MultiplyFullPanel(entries, rowEnds, panel, result);
                }
                else
                {
                    MultiplyNarrowPanel(entries, rowEnds, panel, result);
                }

                scratch.ThrowIfCancelled();
                source += panels.After(column);
                result += resultEntries;
            }

            sparse += batchInSparse.After(batch);
            dense += batchInDense.After(batch);
        }
    }

    /// <summary>
    /// The reverse of <see cref="Multiply"/>: from the derivatives of the whole sum by the result's entries, it finds
    /// those by the entries of both tables, and writes them over the tables.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Differentiate(double* sparse, double* dense, double* resultSlopes, ProductScratch scratch)
    {
        var panel = scratch.Start;
        var panelSlopes = panel + PanelEntries;
        var entries = (SparseEntry*)(panel + (2 * PanelEntries));
        var rowEnds = (int*)(entries + (rows.Count * innerInSparse.Count));
        for (var batch = 0; batch < batchInDense.Count; batch++)
        {
            var count = ListEntries(sparse, entries, rowEnds, scratch.KeepsZeros);
            for (var i = 0; i < count; i++)
            {
                sparse[entries[i].Position] = 0;
            }

            var source = dense;
            for (var column = 0; column < panels.Count; column++)
            {
                if (Gather(source, panel) || scratch.KeepsZeros)
                {
                    new Span<double>(panelSlopes, PanelEntries).Clear();
                    DifferentiatePanel(entries, rowEnds, panel, resultSlopes, sparse);
                    Scatter(panelSlopes, source);
                }

                scratch.ThrowIfCancelled();
                source += panels.After(column);
                resultSlopes += rows.Count * lanes.Length;
            }

            sparse += batchInSparse.After(batch);
            dense += batchInDense.After(batch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListEntries(double* sparse, SparseEntry* entries, int* rowEnds, bool keepsZeros)
    {
        var count = 0;
        var rowStart = 0;
        for (var row = 0; row < rows.Count; row++)
        {
            var position = rowStart;
            for (var inner = 0; inner < innerInSparse.Count; inner++)
            {
                // A zero is written too, and then written over, which is quicker than a branch.
                entries[count] = new SparseEntry(sparse[position], inner * lanes.Length, position);
                count += (((long*)sparse)[position] != 0) | keepsZeros ? 1 : 0;
                position += innerInSparse.After(inner);
            }

            rowEnds[row] = count;
            rowStart += rows.After(row);
        }

        return count;
    }

    // Returns whether the panel holds anything but zeros.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Gather(double* source, double* panel)
    {
        var any = Vector512<double>.Zero;
        var anyBits = 0L;
        fixed (int* at = lanes)
        {
            for (var inner = 0; inner < innerInDense.Count; inner++)
            {
                if (lanes.Length < VectorLength)
                {
                    for (var lane = 0; lane < lanes.Length; lane++)
                    {
                        anyBits |= ((long*)panel)[lane] = ((long*)source)[at[lane]];
                    }
                }
                else
                {
                    for (var lane = 0; lane < lanes.Length; lane += VectorLength)
                    {
                        var vector = LoadLanes(source + at[lane], at);
                        vector.Store(panel + lane);
                        any |= vector;
                    }
                }

                source += innerInDense.After(inner);
                panel += lanes.Length;
            }
        }

        return anyBits != 0 || any != Vector512<double>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<double> LoadLanes(double* from, int* at) =>
        run switch
        {
            >= VectorLength => Vector512.Load(from),
            4 => Vector512.Create(Vector256.Load(from), Vector256.Load(from + at[4])),
            2 => Vector512.Create(
                Vector256.Create(Vector128.Load(from), Vector128.Load(from + at[2])),
                Vector256.Create(Vector128.Load(from + at[4]), Vector128.Load(from + at[6]))
            ),
            _ => Vector512.Create(
                from[0],
                from[at[1]],
                from[at[2]],
                from[at[3]],
                from[at[4]],
                from[at[5]],
                from[at[6]],
                from[at[7]]
            ),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(double* panel, double* target)
    {
        fixed (int* at = lanes)
        {
            for (var inner = 0; inner < innerInDense.Count; inner++)
            {
                if (run >= VectorLength)
                {
                    for (var lane = 0; lane < lanes.Length; lane += VectorLength)
                    {
                        Vector512.Load(panel + lane).Store(target + at[lane]);
                    }
                }
                else
                {
                    for (var lane = 0; lane < lanes.Length; lane++)
                    {
                        target[at[lane]] = panel[lane];
                    }
                }

                target += innerInDense.After(inner);
                panel += lanes.Length;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyFullPanel(SparseEntry* entries, int* rowEnds, double* panel, double* result)
    {
        var entry = entries;
        for (var row = 0; row < rows.Count; row++, result += FullPanel)
        {
            Vector512<double> sum0 = default,
                sum1 = default,
                sum2 = default,
                sum3 = default;
            for (var end = entries + rowEnds[row]; entry < end; entry++)
            {
                var value = Vector512.Create(entry->Value);
                var from = panel + entry->PanelRow;
                sum0 += value * Vector512.Load(from);
                sum1 += value * Vector512.Load(from + VectorLength);
                sum2 += value * Vector512.Load(from + (2 * VectorLength));
                sum3 += value * Vector512.Load(from + (3 * VectorLength));
            }

            sum0.Store(result);
            sum1.Store(result + VectorLength);
            sum2.Store(result + (2 * VectorLength));
            sum3.Store(result + (3 * VectorLength));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyNarrowPanel(SparseEntry* entries, int* rowEnds, double* panel, double* result)
    {
        var first = entries;
        for (var row = 0; row < rows.Count; row++)
        {
            var end = entries + rowEnds[row];
            for (var lane = 0; lane < lanes.Length; lane++)
            {
                var sum = 0.0;
                for (var entry = first; entry < end; entry++)
                {
                    sum += entry->Value * panel[entry->PanelRow + lane];
                }

                *result++ = sum;
            }

            first = end;
        }
    }

    // The derivatives by the panel's entries lie right after the panel.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DifferentiatePanel(
        SparseEntry* entries,
        int* rowEnds,
        double* panel,
        double* slopes,
        double* sparseSlopes
    )
    {
        var entry = entries;
        var width = lanes.Length;
        var panelSlopes = panel + PanelEntries;
        for (var row = 0; row < rows.Count; row++, slopes += width)
        {
            for (var end = entries + rowEnds[row]; entry < end; entry++)
            {
                var values = panel + entry->PanelRow;
                var target = panelSlopes + entry->PanelRow;
                if (width < VectorLength)
                {
                    for (var lane = 0; lane < width; lane++)
                    {
                        target[lane] += entry->Value * slopes[lane];
                        sparseSlopes[entry->Position] += values[lane] * slopes[lane];
                    }

                    continue;
                }

                var value = Vector512.Create(entry->Value);
                var sum = Vector512<double>.Zero;
                for (var lane = 0; lane < width; lane += VectorLength)
                {
                    var slope = Vector512.Load(slopes + lane);
                    (Vector512.Load(target + lane) + (value * slope)).Store(target + lane);
                    sum += Vector512.Load(values + lane) * slope;
                }

                var halves = sum.GetLower() + sum.GetUpper();
                var quarters = halves.GetLower() + halves.GetUpper();
                sparseSlopes[entry->Position] += quarters[0] + quarters[1];
            }
        }
    }

    /// <summary>
    /// An entry of the sparse table, where its row starts in a panel, and where it lies in its batch.
    /// </summary>
    private readonly record struct SparseEntry(double Value, int PanelRow, int Position);
}
