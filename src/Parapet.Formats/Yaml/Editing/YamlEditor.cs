using System.Globalization;

namespace Parapet.Formats.Yaml.Editing;

/// <summary>
/// Sets, appends or removes the value at a path in one document, by splices. An edit inside an anchored value also
/// shows in its aliases, as it would if it were typed. An edit through an alias or a merge key changes that use alone.
/// </summary>
/// <param name="file">The file before the edit.</param>
/// <param name="document">Which of its documents, from 0. Its root must be a map.</param>
/// <param name="hasFixedKeys">Whether the map at a path has fixed keys, so that their order means nothing.</param>
internal sealed class YamlEditor(YamlFile file, int document, Func<IReadOnlyList<string>, bool> hasFixedKeys)
{
    private readonly List<Splice> made = [];

    /// <summary>The file as the edits have left it.</summary>
    public YamlFile File { get; private set; } = file;

    /// <summary>The splices so far, each on the text that the one before it left.</summary>
    public IReadOnlyList<Splice> Made => made;

    /// <summary>Keys that are missing on the way are added. The index after a list's last item adds an item.</summary>
    /// <exception cref="FormatException">The path cannot lead anywhere.</exception>
    public void Set(IReadOnlyList<string> path, SyntaxNode value)
    {
        var end = Reach(path, removing: false);
        var nested = Nest(path.Skip(end.Depth + 1), value);
        if (end.Member is null)
        {
            var key = end.Parent.IsMap ? path[end.Depth] : null;
            Apply(Splices.Append(File.Source, end.Parent, [new NewMember(key, nested)]));
        }
        else
        {
            Replace(end.Parent, end.Member, nested);
        }
    }

    /// <summary>Adds an item to a list. A single value that stands for a list of one becomes a list.</summary>
    public void Append(IReadOnlyList<string> path, SyntaxNode item)
    {
        var end = Reach(path, removing: false);
        var existing = end.Depth == path.Count - 1 ? end.Member?.Value.Resolved : null;
        switch (existing)
        {
            case CollectionSyntax { IsMap: false } list:
                Set([.. path, list.Members.Count.ToString(CultureInfo.InvariantCulture)], item);
                break;
            case null or ScalarSyntax { IsNull: true }:
                Set(path, Collection(isMap: false, new NewMember(null, item)));
                break;
            default:
                Set(path, Collection(isMap: false, new NewMember(null, existing), new NewMember(null, item)));
                break;
        }
    }

    /// <exception cref="FormatException">There is nothing at the path.</exception>
    public void Remove(IReadOnlyList<string> path)
    {
        var end = Reach(path, removing: true);
        if (end.Member is null || end.Depth < path.Count - 1)
        {
            throw new FormatException("there is nothing here to remove");
        }

        Remove(end.Parent, end.Member);
    }

    /// <summary>The member that a step of a path names, as the reader sees the collection; null if none.</summary>
    public static SyntaxMember? Find(CollectionSyntax collection, string step)
    {
        if (collection.IsMap)
        {
            return collection.Expanded().Find(member => member.Name == step);
        }

        return collection.Members.ElementAtOrDefault(IndexIn(collection.Members.Count, step));
    }

    /// <summary>The index that a step names in a list of so many items. It may be the one after the last.</summary>
    public static int IndexIn(int count, string step) =>
        int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var index) && index <= count
            ? index
            : throw new FormatException($"this is a list of {count}; write an index from 0 to {count}, not '{step}'");

    private static SyntaxNode Nest(IEnumerable<string> steps, SyntaxNode value)
    {
        foreach (var step in steps.Reverse())
        {
            var isItem = step == "0";
            value = Collection(isMap: !isItem, new NewMember(isItem ? null : step, value));
        }

        return value;
    }

    // A value that is yet to be written stands nowhere, so its offsets are 0.
    private static CollectionSyntax Collection(bool isMap, params IEnumerable<NewMember> members) =>
        new()
        {
            IsMap = isMap,
            Style = CollectionStyle.Flow,
            Members = [.. members.Select(member => new SyntaxMember(0, KeyOf(member), null, member.Value))],
        };

    private static ScalarSyntax? KeyOf(NewMember member) =>
        member.Key is null ? null : new ScalarSyntax { Text = member.Key, IsPlain = false };

    /// <summary>
    /// Follows a path as far as it is written, and first gives the path its own text where it is shared.
    /// </summary>
    private LastFound Reach(IReadOnlyList<string> path, bool removing)
    {
        while (true)
        {
            if (ReachOrUnshare(path, removing) is { } end)
            {
                return end;
            }
        }
    }

    /// <returns>Null if the text had to be changed, so that the walk must start again.</returns>
    private LastFound? ReachOrUnshare(IReadOnlyList<string> path, bool removing)
    {
        var parent = (CollectionSyntax)File.Roots[document];
        for (var depth = 0; ; depth++)
        {
            var isLast = depth == path.Count - 1;
            if (Find(parent, path[depth]) is not { } member)
            {
                return new LastFound(parent, null, depth);
            }

            // A key that is removed would come back if a merge key offered it.
            if (removing && isLast && parent.Merged().Exists(merged => merged.Name == member.Name))
            {
                WriteOutMerges(parent);
                return null;
            }

            if (!parent.Members.Contains(member))
            {
                Override(parent, member, hasFixedKeys([.. path.Take(depth)]));
                return null;
            }

            if (isLast || member.Value.Resolved is ScalarSyntax { IsNull: true })
            {
                return new LastFound(parent, member, depth);
            }

            if (member.Value.Resolved is not CollectionSyntax child)
            {
                throw new FormatException($"'{path[depth]}' is a single value, so it has no '{path[depth + 1]}'");
            }

            if (member.Value is AliasSyntax alias)
            {
                var staysLinked = child.IsMap && hasFixedKeys([.. path.Take(depth + 1)]);
                var own = staysLinked ? $"{{{SyntaxMember.MergeKey}: *{alias.Name}}}" : ValueWriter.Inline(child);
                Apply([Splices.ReplaceInline(File.Source, member, own)]);
                return null;
            }

            parent = child;
        }
    }

    // A map's own keys come before merged ones, so where order counts they are all written out.
    private void Override(CollectionSyntax map, SyntaxMember merged, bool inAnyOrder)
    {
        if (inAnyOrder)
        {
            Apply(Splices.Append(File.Source, map, [new NewMember(merged.Name, merged.Value)]));
            return;
        }

        WriteOutMerges(map);
    }

    /// <summary>
    /// One step towards a map with no merge key: first it gets the merged entries, then a merge key goes.
    /// </summary>
    private void WriteOutMerges(CollectionSyntax map)
    {
        var merged = map.Expanded().Except(map.Members).Select(each => new NewMember(each.Name, each.Value)).ToList();
        if (merged.Count > 0)
        {
            Apply(Splices.Append(File.Source, map, merged));
        }
        else
        {
            Remove(map, map.Members.First(member => member.IsMerge));
        }
    }

    private void Replace(CollectionSyntax parent, SyntaxMember member, SyntaxNode value)
    {
        // An anchor goes on naming the new value, unless that could not stand where its aliases do.
        var old = member.Value;
        var keepsKind = (old as CollectionSyntax)?.IsMap == (value.Resolved as CollectionSyntax)?.IsMap;
        var moved = Anchors.MoveOutOf(File, keepsKind ? old.ContentStart : old.Start, old.End);
        Apply([Splices.Replace(File.Source, parent, member, value), .. moved]);
    }

    private void Remove(CollectionSyntax parent, SyntaxMember member) =>
        Apply([.. Splices.Remove(File.Source, parent, member), .. Anchors.MoveOutOf(File, member.Start, member.End)]);

    // The last splice is made first, so that the offsets of the others still hold.
    private void Apply(IEnumerable<Splice> splices)
    {
        var backwards = splices.OrderByDescending(splice => splice.Start).ToList();
        made.AddRange(backwards);
        File = File.With(backwards);
    }

    /// <param name="Parent">The last collection on the path that is written.</param>
    /// <param name="Member">The member of it that the next step names, if there is one.</param>
    /// <param name="Depth">The index of that step.</param>
    private sealed record LastFound(CollectionSyntax Parent, SyntaxMember? Member, int Depth);
}
