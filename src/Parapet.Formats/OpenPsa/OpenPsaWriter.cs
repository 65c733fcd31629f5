using System.Globalization;
using System.Text;
using System.Xml;
using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Writes a model as one flat Open-PSA file that gives the same results. Names are made legal, with the original in the
/// label. Basic events of one name are one event.
/// </summary>
internal sealed class OpenPsaWriter(XmlWriter xml, ExpressionWriter expressions)
{
    private readonly LegalNames names = new();
    private readonly Dictionary<Gate, string> gateNames = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Gate> written = new(ReferenceEqualityComparer.Instance);
    private readonly OrderedDictionary<string, (string Name, BasicEvent Event)> events = [];

    public static string Write(IReadOnlyList<FaultTree> trees) => Write(new RiskModel("model", trees, []));

    public static string Write(RiskModel model)
    {
        var terms = model.Sequences.SelectMany(sequence => sequence.Terms).ToList();
        List<FaultTree> trees = [.. model.Trees.Select(WithGateOnTop)],
            logic = [.. terms.Select(term => term.Logic)];
        var used = trees.Concat(logic).SelectMany(UsedEvents).DistinctBy(each => each.Name).ToList();
        Expression[] values =
        [
            .. used.Select(each => each.Probability).OfType<Expression>(),
            .. terms.SelectMany(term => term.Factors),
        ];
        return DeepStack.Run(
            ExpressionWriter.Depth(values) + (logic is [var first, ..] ? 4 * first.Gates.Count : 0),
            () =>
            {
                var text = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
                using (
                    var xml = XmlWriter.Create(
                        text,
                        new()
                        {
                            Indent = true,
                            OmitXmlDeclaration = true,
                            NewLineChars = "\n",
                        }
                    )
                )
                {
                    var writer = new OpenPsaWriter(xml, new ExpressionWriter(xml, values));
                    xml.Nest("opsa-mef", null, () => writer.WriteModel(trees, used, model.Sequences));
                }

                return text.Append('\n').ToString();
            }
        );
    }

    private static IEnumerable<BasicEvent> UsedEvents(FaultTree tree) =>
        tree.Events.Zip(tree.FindUsed().Events).Where(pair => pair.Second).Select(pair => pair.First);

    // From the top down.
    private static IEnumerable<Gate> UsedGates(FaultTree tree) =>
        tree.Gates.Zip(tree.FindUsed().Gates).Where(pair => pair.Second).Select(pair => pair.First).Reverse();

    private static FaultTree WithGateOnTop(FaultTree tree) =>
        tree.Top.IsGate && !tree.Gates[tree.Top.Index].IsHouseEvent
            ? tree
            : new(
                tree.Events,
                [.. tree.Gates, new Gate(Connective.Or, [tree.Top], $"{tree.Name} top")],
                new Operand(true, tree.Gates.Count)
            );

    // The named gates that a sequence's formula refers to. The formula itself is written in its path.
    private static IEnumerable<FaultTree> NamedUnder(FaultTree tree, Gate formula) =>
        formula
            .Inputs.Where(input => input.IsGate)
            .SelectMany(input =>
                tree.NameOf(input) is null ? NamedUnder(tree, tree.Gates[input.Index]) : [tree with { Top = input }]
            );

    private void WriteModel(List<FaultTree> trees, List<BasicEvent> used, IReadOnlyList<Sequence> sequences)
    {
        var tops = trees.Select(tree => tree.Gates[tree.Top.Index]).ToHashSet<Gate>(ReferenceEqualityComparer.Instance);
        trees.ForEach(tree => gateNames.TryAdd(tree.Gates[tree.Top.Index], names.Take(tree.Name)));
        used.ForEach(each => events[each.Name] = (names.Take(each.Name), each));
        var collected = sequences
            .SelectMany(sequence => sequence.Terms)
            .SelectMany(term => NamedUnder(term.Logic, term.Logic.Gates[term.Logic.Top.Index]));
        var treeNames = new LegalNames();
        foreach (var tree in trees.Concat(collected).Where(tree => !written.Contains(tree.Gates[tree.Top.Index])))
        {
            // Another tree's top stays in its own fault tree, where a reader will find it to be a top again.
            var own = UsedGates(tree)
                .Where((gate, i) => (i == 0 || !tops.Contains(gate)) && written.Add(gate))
                .ToList();
            xml.Nest("define-fault-tree", treeNames.Take(tree.Name), () => own.ForEach(gate => Define(gate, tree)));
        }

        WriteEventTrees(sequences);
        xml.Nest("model-data", null, () =>
        {
            foreach (var (name, each) in events.Values)
            {
                xml.Define("define-basic-event", name, each.Name, each.Label, () =>
                    expressions.Write(each.Probability)
                );
            }

            expressions.WriteParameters();
        });
    }

    private string NameOf(Gate gate) =>
        gateNames.TryGetValue(gate, out var name) ? name : gateNames[gate] = names.Take(gate.Name ?? "gate");

    private void Define(Gate gate, FaultTree tree)
    {
        var tag = gate.IsHouseEvent ? "define-house-event" : "define-gate";
        xml.Define(tag, NameOf(gate), gate.Name, gate.Label, () => Write(gate, tree, nests: false));
    }

    // Other programs refuse a gate with one input, an input that is listed twice, and a vote that is an AND or an OR.
    private void Write(Gate gate, FaultTree tree, bool nests)
    {
        var count = gate.Inputs.Count;
        var connective =
            gate.Connective != Connective.AtLeast ? gate.Connective
            : gate.Min == 1 ? Connective.Or
            : gate.Min == count ? Connective.And
            : Connective.AtLeast;
        var inputs = connective is Connective.And or Connective.Or ? [.. gate.Inputs.Distinct()] : gate.Inputs.ToList();
        if (gate.IsHouseEvent || (connective == Connective.AtLeast && (gate.Min <= 0 || gate.Min > count)))
        {
            xml.Leaf(
                "constant",
                "value",
                (gate.IsHouseEvent ? connective == Connective.And : gate.Min <= 0) ? "true" : "false"
            );
        }
        else if (inputs.Count == 1 && connective is Connective.And or Connective.Or)
        {
            Write(inputs[0], tree, nests);
        }
        else
        {
            xml.Nest(Vocabulary.Connectives[(int)connective], null, () =>
            {
                WriteCount("min", gate.Min, connective is Connective.AtLeast or Connective.Cardinality);
                WriteCount("max", gate.Max, connective is Connective.Cardinality);
                inputs.ForEach(input => Write(input, tree, nests));
            });
        }
    }

    private void Write(Operand operand, FaultTree tree, bool nests)
    {
        if (!operand.IsGate)
        {
            xml.Leaf("basic-event", "name", events[tree.Events[operand.Index].Name].Name);
        }
        else if (tree.Gates[operand.Index] is var gate && nests && gate.Name is null)
        {
            Write(gate, tree, nests);
        }
        else
        {
            xml.Leaf(gate.IsHouseEvent ? "house-event" : "gate", "name", NameOf(gate));
        }
    }

    private void WriteCount(string name, int count, bool applies)
    {
        if (applies)
        {
            xml.WriteAttributeString(name, count.ToString(CultureInfo.InvariantCulture));
        }
    }

    // Each initiating event gets a tree with one fork, and a path for each term of each sequence.
    private void WriteEventTrees(IReadOnlyList<Sequence> sequences)
    {
        var initiatorNames = new LegalNames();
        var sequenceNames = new LegalNames();
        var defined = new HashSet<string>();
        var legal = sequences
            .Select(sequence => sequence.Name)
            .Distinct()
            .ToDictionary(name => name, sequenceNames.Take);
        foreach (var initiator in sequences.GroupBy(sequence => sequence.Initiator))
        {
            var name = initiatorNames.Take(initiator.Key);
            var paths = initiator
                .SelectMany(sequence => sequence.Terms.Select(term => (End: legal[sequence.Name], Term: term)))
                .ToList();
            xml.Nest("define-initiating-event", name, () => xml.WriteAttributeString("event-tree", name));
            xml.Nest("define-event-tree", name, () =>
            {
                xml.Leaf("define-functional-event", "name", "outcome");
                paths
                    .FindAll(path => defined.Add(path.End))
                    .ForEach(path => xml.Leaf("define-sequence", "name", path.End));
                xml.Nest("initial-state", null, () => xml.Nest("fork", null, () =>
                    {
                        xml.WriteAttributeString("functional-event", "outcome");
                        foreach (var (index, (end, term)) in paths.Index())
                        {
                            xml.Nest("path", null, () => WritePath($"path{index + 1}", term, end));
                        }
                    }));
            });
        }
    }

    private void WritePath(string state, SequenceTerm term, string sequence)
    {
        xml.WriteAttributeString("state", state);
        if (UsedEvents(term.Logic).Any() || !term.Logic.HoldsWhen(_ => false))
        {
            xml.Nest("collect-formula", null, () =>
                Write(term.Logic.Gates[term.Logic.Top.Index], term.Logic, nests: true)
            );
        }

        foreach (var factor in term.Factors)
        {
            xml.Nest("collect-expression", null, () => expressions.Write(factor));
        }

        xml.Leaf("sequence", "name", sequence);
    }
}
