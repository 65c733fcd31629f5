using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>A path down a branch of chains.</summary>
/// <param name="Steps">The names on it, from the top.</param>
/// <param name="Text">The same in plain words, from the cause on.</param>
/// <param name="Ends">Where it ends: at one event, or at several if it passes an AND gate.</param>
internal sealed record ChainPath(IReadOnlyList<string> Steps, string Text, IReadOnlyList<TreeNode> Ends)
{
    private const string Arrow = " → ";

    // A longer chain is told by its ends.
    private const int MostTold = 400;

    /// <summary>The first of its steps that a rule can name. That rule settles every chain which begins so.</summary>
    public string Via { get; private init; } = "";

    /// <summary>A chain through an AND gate holds one way through each input.</summary>
    public static IEnumerable<ChainPath> Through(TreeNode node) =>
        node.Type switch
        {
            NodeType.Or => node
                .Inputs.SelectMany(Through)
                .Select(path => node.Caption is null ? path : path.LeadingTo(node.Caption)),
            NodeType.Leaf or NodeType.Base =>
            [
                new ChainPath([node.Caption?.Name ?? ""], node.Caption?.Text ?? "", [node])
                {
                    Via = node.Caption?.Name ?? "",
                },
            ],
            _ => node
                .Inputs.Select(Through)
                .Aggregate((firsts, seconds) => firsts.SelectMany(_ => seconds, (first, second) => first.With(second))),
        };

    // No flow, and the low flow that it is a case of, are told as one step. So are a deviation and its arrival from
    // outside.
    private ChainPath LeadingTo(Caption effect)
    {
        var deviation = effect.Event?.Deviation;
        var isTold =
            (deviation is { Word: Word.Low } && Steps[0] == deviation.Of.Is(Word.None).ToString())
            || (Steps.Count == 1 && Ends[0].Fault?.Arrival is { } arrival && deviation?.IsCaseOf(arrival) == true);
        var before =
            Text.Length > MostTold
                ? Text[..Math.Max(0, Text.IndexOf(Arrow, StringComparison.Ordinal))] + Arrow + "…"
                : Text;
        var steps = Steps[0] == effect.Name ? Steps : [effect.Name, .. Steps];
        var text = isTold ? Text : before + Arrow + effect.Text;
        return new ChainPath(steps, text, Ends) { Via = deviation is null ? Via : effect.Name };
    }

    private ChainPath With(ChainPath other) =>
        new([.. Steps, .. other.Steps], $"({Text}) and ({other.Text})", [.. Ends, .. other.Ends]) { Via = Via };
}
