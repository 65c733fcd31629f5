using Parapet.Core.FaultTrees;

namespace Parapet.Reports.FaultTrees;

/// <summary>
/// Says in a few words what a gate with no name stands for: "pump-b or isolated", "at least 2 of a, b, c".
/// </summary>
internal static class FormulaText
{
    private const int MostShown = 3;

    public static string Of(FaultTree tree, Operand gate) => Describe(tree, tree.Gates[gate.Index], opensInputs: true);

    private static string Describe(FaultTree tree, Gate gate, bool opensInputs)
    {
        if (gate.IsHouseEvent)
        {
            return gate.Connective == Connective.And ? "always" : "never";
        }

        // Past a few inputs the first ones stand for the rest, which is enough to match a transfer with its page.
        var shown = gate.Inputs.Count <= MostShown ? gate.Inputs.Count : MostShown - 1;
        List<string> inputs = [.. gate.Inputs.Take(shown).Select(Input)];
        if (shown < gate.Inputs.Count)
        {
            inputs.Add($"{gate.Inputs.Count - shown} more");
        }

        var listed = string.Join(", ", inputs);
        return gate.Connective switch
        {
            Connective.And => string.Join(" and ", inputs),
            Connective.Or => string.Join(" or ", inputs),
            Connective.AtLeast => $"at least {gate.Min} of {listed}",
            Connective.Cardinality => $"{gate.Min} to {gate.Max} of {listed}",
            Connective.Not => $"not {listed}",
            Connective.Nand => $"not all of {listed}",
            Connective.Nor => $"none of {listed}",
            Connective.Xor => string.Join(" xor ", inputs),
            Connective.Iff => string.Join(" iff ", inputs),
            _ => string.Join(" implies ", inputs),
        };

        string Input(Operand input) =>
            tree.NameOf(input)
            ?? tree.LabelOf(input)
            ?? (opensInputs ? $"({Describe(tree, tree.Gates[input.Index], opensInputs: false)})" : "(…)");
    }
}
