using System.Numerics;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Contraction;

/// <summary>
/// The min-fill heuristic, which gives a first tree. Two indices are neighbours if a table has both. The next index to
/// be summed out is the one whose neighbours lack the fewest links among themselves.
/// </summary>
internal sealed class MinFill
{
    private readonly ContractionTree tree;
    private readonly int words;
    private readonly ulong[] links;
    private readonly long[] missingLinks;

    // By index: the nodes that hold it. A node that has been joined to another is represented by its parent.
    private readonly List<int>[] holders;
    private readonly int[] parents;
    private readonly int[] ranks;

    private MinFill(int[][] leaves, int indexCount)
    {
        tree = new ContractionTree(leaves, indexCount);
        words = (indexCount / 64) + 1;
        links = new ulong[indexCount * words];
        missingLinks = new long[indexCount];
        holders = new List<int>[indexCount];
        for (var index = 0; index < indexCount; index++)
        {
            holders[index] = [];
        }

        parents = Numbers.UpTo(2 * leaves.Length);
        ranks = new int[parents.Length];
        for (var leaf = 0; leaf < leaves.Length; leaf++)
        {
            ranks[leaf] = leaves[leaf].Length;
            foreach (var index in leaves[leaf])
            {
                holders[index].Add(leaf);
                foreach (var other in leaves[leaf])
                {
                    LinksOf(index)[other >> 6] |= other == index ? 0 : 1UL << other;
                }
            }
        }
    }

    /// <summary>Null if a table would have more indices than <paramref name="mostWidth"/>.</summary>
    public static ContractionTree? Plan(int[][] leaves, int indexCount, int mostWidth, CancellationToken cancellation)
    {
        var search = new MinFill(leaves, indexCount);
        var left = new List<int>();
        for (var index = 0; index < indexCount; index++)
        {
            if (search.holders[index].Count > 0)
            {
                left.Add(index);
                search.CountMissingLinks(index);
            }
        }

        while (left.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var best = 0;
            for (var i = 1; i < left.Count; i++)
            {
                best = search.missingLinks[left[i]] < search.missingLinks[left[best]] ? i : best;
            }

            var neighbours = search.Neighbours(left[best]);
            if (neighbours.Count > mostWidth)
            {
                return null;
            }

            search.JoinHolders(left[best], neighbours.Count);
            search.Remove(left[best], neighbours);
            left.RemoveAt(best);
        }

        return search.tree;
    }

    private Span<ulong> LinksOf(int index) => links.AsSpan(index * words, words);

    private List<int> Neighbours(int index) => SharedNeighbours(index, index);

    private List<int> SharedNeighbours(int first, int second)
    {
        var shared = new List<int>();
        for (var word = 0; word < words; word++)
        {
            for (var bits = links[(first * words) + word] & links[(second * words) + word]; bits != 0; bits &= bits - 1)
            {
                shared.Add((64 * word) + BitOperations.TrailingZeroCount(bits));
            }
        }

        return shared;
    }

    private bool AreLinked(int first, int second) => (links[(first * words) + (second >> 6)] & (1UL << second)) != 0;

    private void CountMissingLinks(int index)
    {
        var neighbours = Neighbours(index);
        var twiceMissing = (long)neighbours.Count * (neighbours.Count - 1);
        foreach (var neighbour in neighbours)
        {
            for (var word = 0; word < words; word++)
            {
                twiceMissing -= BitOperations.PopCount(
                    links[(index * words) + word] & links[(neighbour * words) + word]
                );
            }
        }

        missingLinks[index] = twiceMissing / 2;
    }

    // The table that is left holds all of the neighbours, so they become linked.
    private void Remove(int index, List<int> neighbours)
    {
        foreach (var first in neighbours)
        {
            LinksOf(first)[index >> 6] &= ~(1UL << index);
            foreach (var second in neighbours)
            {
                if (first < second && !AreLinked(first, second))
                {
                    SharedNeighbours(first, second).ForEach(shared => missingLinks[shared]--);
                    LinksOf(first)[second >> 6] |= 1UL << second;
                    LinksOf(second)[first >> 6] |= 1UL << first;
                }
            }
        }

        neighbours.ForEach(CountMissingLinks);
    }

    // The small tables are joined first, so that the large one is passed over once.
    private void JoinHolders(int index, int rank)
    {
        var nodes = new List<int>();
        foreach (var holder in holders[index])
        {
            if (!nodes.Contains(Representative(holder)))
            {
                nodes.Add(Representative(holder));
            }
        }

        var bySize = Numbers.SortedBy(nodes.Count, i => ranks[nodes[i]]);
        var joined = nodes[bySize[0]];
        for (var i = 1; i < bySize.Length; i++)
        {
            var next = nodes[bySize[i]];
            var parent = tree.Join(joined, next);
            parents[joined] = parent;
            parents[next] = parent;
            joined = parent;
        }

        ranks[joined] = rank;
    }

    private int Representative(int node)
    {
        while (parents[node] != node)
        {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }

        return node;
    }
}
