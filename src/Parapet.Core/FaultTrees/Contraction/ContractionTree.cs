namespace Parapet.Core.FaultTrees.Contraction;

/// <summary>
/// The order in which the tables of a network are multiplied, two at a time. The leaves are numbered first, and every
/// other node after its two children, so the last is the root. Every index has two values and is in two or more leaves.
/// </summary>
/// <param name="leaves">The indices of each table.</param>
/// <param name="indexCount">Every index is below this.</param>
internal sealed class ContractionTree(int[][] leaves, int indexCount)
{
    private readonly List<int> lefts = [];
    private readonly List<int> rights = [];

    public int[][] Leaves => leaves;

    public int IndexCount => indexCount;

    public int Count => leaves.Length + lefts.Count;

    public int Left(int node) => lefts[node - leaves.Length];

    public int Right(int node) => rights[node - leaves.Length];

    /// <summary>Adds the product of two nodes, and returns it.</summary>
    public int Join(int left, int right)
    {
        lefts.Add(left);
        rights.Add(right);
        return Count - 1;
    }

    /// <summary>
    /// The indices of each node's table: those that are also in a leaf outside it. The others have been summed out.
    /// </summary>
    /// <param name="sliced">Indices that are fixed, and so in no table.</param>
    public int[][] FindOpenIndices(IReadOnlyCollection<int> sliced)
    {
        var leavesWith = new int[indexCount];
        var open = new int[Count][];
        var counts = new int[Count][];
        for (var leaf = 0; leaf < leaves.Length; leaf++)
        {
            open[leaf] = Array.FindAll(leaves[leaf], index => !sliced.Contains(index));
            counts[leaf] = Array.ConvertAll(open[leaf], _ => 1);
            foreach (var index in open[leaf])
            {
                leavesWith[index]++;
            }
        }

        // By index: in how many leaves of the node at hand it is. All zero between nodes.
        var inside = new int[indexCount];
        for (var node = leaves.Length; node < Count; node++)
        {
            var met = new List<int>();
            Gather(Left(node), met);
            Gather(Right(node), met);
            open[node] = [.. met.FindAll(index => inside[index] < leavesWith[index])];
            counts[node] = Array.ConvertAll(open[node], index => inside[index]);
            met.ForEach(index => inside[index] = 0);
        }

        return open;

        void Gather(int child, List<int> met)
        {
            for (var i = 0; i < open[child].Length; i++)
            {
                var index = open[child][i];
                if (inside[index] == 0)
                {
                    met.Add(index);
                }

                inside[index] += counts[child][i];
            }
        }
    }
}
