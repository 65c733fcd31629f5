using Parapet.Core.FaultTrees;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Plants;

/// <summary>
/// A synthesised tree in plain words, with branches that fold. A branch that stands in several places is told once.
/// </summary>
internal sealed class TreeOutline(FaultTree tree, Func<string, Cell> leafName)
{
    private const int MostDepth = 60;
    private const int MostLines = 3000;
    private const int OpenDepth = 4;

    private readonly Dictionary<int, int> numbers = [];
    private readonly Dictionary<Operand, int> uses = tree
        .Gates.SelectMany(gate => gate.Inputs)
        .Where(input => input.IsGate)
        .CountBy(input => input)
        .ToDictionary();
    private int lines;

    public Outline Build() => new([Tell(tree.Top, 0)]);

    private Branch Tell(Operand operand, int depth)
    {
        lines++;
        var label = tree.LabelOf(operand);
        if (!operand.IsGate)
        {
            return new Branch([$"{label} [", leafName(tree.Events[operand.Index].Name), "]"], []);
        }

        if (numbers.TryGetValue(operand.Index, out var told))
        {
            return new Branch([$"{label ?? "the same"}: see branch {told}"], []);
        }

        if (depth >= MostDepth || lines >= MostLines)
        {
            return new Branch([$"{label ?? "more"}: left out here; --out writes the whole tree"], []);
        }

        var gate = tree.Gates[operand.Index];
        var logic = gate.Connective switch
        {
            _ when gate.Inputs.Count == 1 => "",
            Connective.Or => "any of",
            Connective.And => gate.Inputs.Count == 2 ? "both of" : "all of",
            _ => $"at least {gate.Min} of",
        };
        var number =
            uses.GetValueOrDefault(operand) > 1 ? $" (branch {numbers[operand.Index] = numbers.Count + 1})" : "";
        var text = label is null ? $"{logic}{number}:" : $"{label}{number}, from {logic}".TrimEnd() + ":";

        // The short ways come first, so that the reader meets single failures before deep branches.
        List<Branch> inputs = [.. gate.Inputs.OrderBy(input => input.IsGate).Select(input => Tell(input, depth + 1))];
        return new Branch([text], inputs, Folded: depth >= OpenDepth && label is not null);
    }
}
