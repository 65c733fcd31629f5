namespace Parapet.Formats.Yaml.Editing;

/// <summary>Keeps aliases good when the text that holds their anchor goes.</summary>
internal static class Anchors
{
    /// <summary>
    /// Moves each anchor that stands between two offsets, with its value, to the first alias of it after them.
    /// </summary>
    public static List<Splice> MoveOutOf(YamlFile file, int start, int end)
    {
        var moved = new HashSet<SyntaxNode>();
        var splices = new List<Splice>();
        foreach (var alias in file.Roots.SelectMany(AliasesIn))
        {
            var anchorGoes = alias.Target.Start >= start && alias.Target.Start < end;
            if (anchorGoes && alias.Start >= end && moved.Add(alias.Target))
            {
                var value = $"&{alias.Name} {ValueWriter.Inline(alias.Target)}";
                splices.Add(Splice.Replace(file.Source, alias.Start, alias.End, value));
            }
        }

        return splices;
    }

    private static IEnumerable<AliasSyntax> AliasesIn(SyntaxNode node) =>
        node is AliasSyntax alias ? [alias] : node.Children.SelectMany(AliasesIn);
}
