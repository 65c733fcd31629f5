using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Parapet.Core.Execution;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>A decision on one variable. An edge is twice a node's index, plus one if it is complemented.</summary>
internal readonly record struct Node(int Variable, int Low, int High);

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

    private readonly NativeBlock nodeBlock,
        slotBlock,
        cacheBlock;

    // Open addressing, at most half full. The bits of a slot that the index does not need hold bits of the hash,
    // so a probe seldom has to load a node that does not match.
    private uint* slots;
    private uint slotMask;
    private CacheEntry* cache;
    private int cacheShift;

    protected NodeTable(Budget budget, int capacity)
    {
        Budget = budget;
        (nodeBlock, slotBlock, cacheBlock) = (
            new NativeBlock(budget),
            new NativeBlock(budget),
            new NativeBlock(budget)
        );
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

        Nodes[0] = new Node(int.MaxValue, 0, 0);
    }

    public int Count { get; private set; }

    public int Capacity { get; private set; }

    protected Budget Budget { get; }

    protected Node* Nodes { get; private set; }

    private int CacheSize => Math.Min(Capacity, MostCacheEntries);

    public Node this[int index] => Nodes[index];

    /// <summary>Drops the nodes that the roots do not reach, and renumbers the roots.</summary>
    public void Collect(Span<int> roots)
    {
        Compact(roots);
        Resize(Count > Capacity / 2 ? 2 * Capacity : Capacity);
        ResetCache();
    }

    /// <summary>The nodes that a root reaches, with the terminal first. The table cannot be used afterwards.</summary>
    public Node[] Extract(ref int root)
    {
        cacheBlock.Dispose();
        Compact(new Span<int>(ref root));
        slotBlock.Dispose();
        Budget.Require((long)Count * sizeof(Node));
        return new ReadOnlySpan<Node>(Nodes, Count).ToArray();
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
    protected int Intern(int level, int low, int high)
    {
        var hash = Hash(new Node(level, low, high));
        var (mask, tag, position) = (slotMask, Tag(hash), Position(hash));
        for (uint slot; (slot = slots[position]) != 0; position = (position + 1) & mask)
        {
            var node = Nodes + (slot & mask);
            if ((slot & ~mask) == tag && node->Low == low && node->High == high && node->Variable == level)
            {
                return (int)(slot & mask) << 1;
            }
        }

        var index = Count++;
        Nodes[index] = new Node(level, low, high);
        slots[position] = tag | (uint)index;
        if (Count == Capacity)
        {
            Grow();
        }

        return index << 1;
    }

    /// <summary>
    /// Where the result of an operation on two edges is remembered. A later result may take its place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected CacheEntry* Cached(int first, int second) =>
        cache + (((((ulong)(uint)first << 32) | (uint)second) * Golden) >> cacheShift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash(Node node)
    {
        var hash = ((((ulong)(uint)node.Low << 32) | (uint)node.High) * Golden) + (uint)node.Variable;
        return (hash ^ (hash >> 32)) * Golden;
    }

    private uint Position(ulong hash) => (uint)(hash >> 34) & slotMask;

    private uint Tag(ulong hash) => (uint)(hash >> 3) & ~slotMask;

    private void Compact(Span<int> roots)
    {
        // The slots are rebuilt afterwards, so they serve as the marks and then as the new indices.
        var moved = (int*)slots;
        new Span<int>(moved, Count).Clear();
        foreach (var root in roots)
        {
            moved[root >> 1] = 1;
        }

        for (var index = Count - 1; index > 0; index--)
        {
            if (moved[index] != 0)
            {
                moved[Nodes[index].Low >> 1] = moved[Nodes[index].High >> 1] = 1;
            }
        }

        moved[0] = 0;
        var kept = 1;
        for (var index = 1; index < Count; index++)
        {
            if (moved[index] != 0)
            {
                var (level, low, high) = Nodes[index];
                Nodes[kept] = new Node(level, moved[low >> 1] | (low & 1), moved[high >> 1] | (high & 1));
                moved[index] = kept++ << 1;
            }
        }

        Count = kept;
        foreach (ref var root in roots)
        {
            root = moved[root >> 1] | (root & 1);
        }
    }

    private void Resize(int capacity)
    {
        if (capacity > MostNodes)
        {
            throw Budget.OutOfMemory();
        }

        Nodes = (Node*)nodeBlock.Resize((long)capacity * sizeof(Node));
        slots = (uint*)slotBlock.Reset(2L * capacity * sizeof(uint));
        (Capacity, slotMask) = (capacity, (2 * (uint)capacity) - 1);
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

    protected readonly record struct CacheEntry(int First, int Second, int Result);
}
