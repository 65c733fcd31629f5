using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// The nodes of a decision diagram under construction, each made once, and a cache of the operations on them.
/// Node 0 is the terminal. A node comes after its children, so every sweep is a plain loop. A node's variable is its
/// level, from the top.
/// </summary>
internal abstract unsafe class NodeTable : IDisposable
{
    private const int MostNodes = 1 << 29;
    private const int MostCacheEntries = 1 << 22;
    private const int LookAhead = 16;
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private readonly NativeBlock nodeBlock;
    private readonly NativeBlock slotBlock;
    private readonly NativeBlock cacheBlock;

    // Open addressing, at most half full. The bits of a slot that the index does not need hold bits of the hash,
    // so a probe seldom has to load a node that does not match.
    private uint* slots;
    private uint slotMask;
    private CacheEntry* cache;
    private int cacheShift;

    protected NodeTable(Budget budget, int capacity)
    {
        Budget = budget;
        nodeBlock = new NativeBlock(budget);
        slotBlock = new NativeBlock(budget);
        cacheBlock = new NativeBlock(budget);
        Count = 1;
        try
        {
            Resize((int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(capacity, 32)));
            ResetCache();
        }
        catch (LimitException)
        {
            Dispose();
            throw;
        }

        Nodes[0] = new DecisionNode(int.MaxValue, Edge.False, Edge.False);
    }

    public int Count { get; private set; }

    public int Capacity { get; private set; }

    protected Budget Budget { get; }

    protected DecisionNode* Nodes { get; private set; }

    private int CacheSize => Math.Min(Capacity, MostCacheEntries);

    public DecisionNode this[int index] => Nodes[index];

    /// <summary>Drops the nodes that the roots do not reach, and renumbers the roots.</summary>
    public void Collect(Span<Edge> roots)
    {
        Compact(roots);
        Resize(Count > Capacity / 2 ? 2 * Capacity : Capacity);
        ResetCache();
    }

    /// <summary>The nodes that a root reaches, with the terminal first. The table cannot be used afterwards.</summary>
    public DecisionNode[] Extract(ref Edge root)
    {
        cacheBlock.Dispose();
        Compact(new Span<Edge>(ref root));
        slotBlock.Dispose();
        Budget.Require((long)Count * sizeof(DecisionNode));
        return new ReadOnlySpan<DecisionNode>(Nodes, Count).ToArray();
    }

    public void Dispose()
    {
        nodeBlock.Dispose();
        slotBlock.Dispose();
        cacheBlock.Dispose();
    }

    /// <summary>
    /// The edge to the node with these fields. It may move the tables, so no pointer into them survives a call.
    /// </summary>
    protected Edge Intern(int level, Edge low, Edge high)
    {
        var hash = Hash(new DecisionNode(level, low, high));
        var mask = slotMask;
        var tag = Tag(hash);
        var position = Position(hash);
        for (uint slot; (slot = slots[position]) != 0; position = (position + 1) & mask)
        {
            var node = Nodes + (slot & mask);
            if ((slot & ~mask) == tag && node->Low == low && node->High == high && node->Variable == level)
            {
                return Edge.To((int)(slot & mask));
            }
        }

        var index = Count++;
        Nodes[index] = new DecisionNode(level, low, high);
        slots[position] = tag | (uint)index;
        if (Count == Capacity)
        {
            Grow();
        }

        return Edge.To(index);
    }

    /// <summary>
    /// Where the result of an operation on two edges is remembered. A later result may take its place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected CacheEntry* Cached(Edge first, Edge second) =>
        cache + (((((ulong)(uint)first.Index << 32) | (uint)second.Index) * Golden) >> cacheShift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash(DecisionNode node)
    {
        var hash = ((((ulong)(uint)node.Low.Index << 32) | (uint)node.High.Index) * Golden) + (uint)node.Variable;
        return (hash ^ (hash >> 32)) * Golden;
    }

    private uint Position(ulong hash) => (uint)(hash >> 34) & slotMask;

    private uint Tag(ulong hash) => (uint)(hash >> 3) & ~slotMask;

    private void Compact(Span<Edge> roots)
    {
        // The slots are rebuilt afterwards, so they serve as the marks and then as each node's new edge.
        var moved = (Edge*)slots;
        var reached = Edge.True;
        new Span<Edge>(moved, Count).Clear();
        foreach (var root in roots)
        {
            moved[root.Node] = reached;
        }

        for (var index = Count - 1; index > 0; index--)
        {
            if (moved[index] == reached)
            {
                moved[Nodes[index].Low.Node] = reached;
                moved[Nodes[index].High.Node] = reached;
            }
        }

        moved[0] = Edge.False;
        var kept = 1;
        for (var index = 1; index < Count; index++)
        {
            if (moved[index] == reached)
            {
                var (level, low, high) = Nodes[index];
                Nodes[kept] = new DecisionNode(level, moved[low.Node].Under(low), moved[high.Node].Under(high));
                moved[index] = Edge.To(kept++);
            }
        }

        Count = kept;
        foreach (ref var root in roots)
        {
            root = moved[root.Node].Under(root);
        }
    }

    private void Resize(int capacity)
    {
        if (capacity > MostNodes)
        {
            throw Budget.OutOfMemory();
        }

        Nodes = (DecisionNode*)nodeBlock.Resize((long)capacity * sizeof(DecisionNode));
        slots = (uint*)slotBlock.Reset(2L * capacity * sizeof(uint));
        Capacity = capacity;
        slotMask = (2 * (uint)capacity) - 1;
        for (var index = 1; index < Count; index++)
        {
            Prefetch(slots + Position(Hash(Nodes[Math.Min(index + LookAhead, Count - 1)])));
            var hash = Hash(Nodes[index]);
            var position = Position(hash);
            while (slots[position] != 0)
            {
                position = (position + 1) & slotMask;
            }

            slots[position] = Tag(hash) | (uint)index;
        }
    }

    private void ResetCache()
    {
        cache = (CacheEntry*)cacheBlock.Reset((long)CacheSize * sizeof(CacheEntry));
        cacheShift = 64 - int.Log2(CacheSize);
    }

    // In the middle of an operation the cache is all that keeps work from being done again, so it is kept.
    private void Grow()
    {
        var entries = CacheSize;
        Resize(2 * Capacity);
        if (CacheSize > entries)
        {
            // One more bit of the hash sends entry i to 2i or 2i + 1.
            cache = (CacheEntry*)cacheBlock.Resize((long)CacheSize * sizeof(CacheEntry));
            cacheShift--;
            for (var i = entries - 1; i >= 0; i--)
            {
                cache[2 * i] = cache[(2 * i) + 1] = cache[i];
            }
        }
    }

    protected readonly record struct CacheEntry(Edge First, Edge Second, Edge Result);
}
