namespace Parapet.Core.Plants.Synthesis;

/// <summary>Tarjan's search for the parts of a graph in which every node leads to every other.</summary>
internal static class StrongComponents
{
    /// <summary>Those that the roots lead to, each after all that it leads to itself.</summary>
    public static List<List<T>> Of<T>(IEnumerable<T> roots, Func<T, IReadOnlyList<T>> next)
        where T : class
    {
        List<List<T>> components = [];
        var entries = new Dictionary<T, SearchedNode<T>>(ReferenceEqualityComparer.Instance);
        var path = new Stack<SearchedNode<T>>();
        var unplaced = new Stack<SearchedNode<T>>();
        foreach (var root in roots)
        {
            Enter(root);
            while (path.TryPeek(out var entry))
            {
                if (entry.Followed < entry.Next.Count)
                {
                    if (Enter(entry.Next[entry.Followed++]) is { IsPlaced: false } earlier)
                    {
                        entry.Lowest = Math.Min(entry.Lowest, earlier.Number);
                    }

                    continue;
                }

                path.Pop();
                if (entry.Lowest == entry.Number)
                {
                    components.Add(TakeUpTo(entry));
                }
                else
                {
                    path.Peek().Lowest = Math.Min(path.Peek().Lowest, entry.Lowest);
                }
            }
        }

        return components;

        // Returns the node's entry if it was met before.
        SearchedNode<T>? Enter(T node)
        {
            if (entries.TryGetValue(node, out var known))
            {
                return known;
            }

            var entry = new SearchedNode<T>(node, entries.Count, next(node));
            entries[node] = entry;
            path.Push(entry);
            unplaced.Push(entry);
            return null;
        }

        List<T> TakeUpTo(SearchedNode<T> first)
        {
            List<T> members = [];
            while (!first.IsPlaced)
            {
                var member = unplaced.Pop();
                member.IsPlaced = true;
                members.Add(member.Node);
            }

            members.Reverse();
            return members;
        }
    }

    private sealed class SearchedNode<T>(T node, int number, IReadOnlyList<T> next)
    {
        public T Node => node;

        public int Number { get; } = number;

        public IReadOnlyList<T> Next => next;

        public int Lowest { get; set; } = number;

        public int Followed { get; set; }

        public bool IsPlaced { get; set; }
    }
}
