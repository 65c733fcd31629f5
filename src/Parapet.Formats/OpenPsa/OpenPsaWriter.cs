using System.Globalization;
using System.Text;
using System.Xml;
using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;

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
    private readonly OrderedDictionary<string, WrittenEvent> events = [];

    public static string Write(IReadOnlyList<FaultTree> trees) => Write(RiskModel.Of("model", trees));

    /// <exception cref="InputException">The model has something that a flat file cannot hold.</exception>
    public static string Write(RiskModel model)
    {
        if (FindWhatIsNotFlat(model) is { } part)
        {
            throw new InputException($"the model cannot be written as one flat file, since it has {part}");
        }

        var terms = model.Sequences.SelectMany(sequence => sequence.Cases).ToList();
        List<FaultTree> trees = [.. model.Tops.Select(top => WithGateOnTop(top.Tree))],
            logic = [.. terms.Select(term => term.Logic)];
        var used = trees.Concat(logic).SelectMany(UsedEvents).DistinctBy(each => each.Name).ToList();
        Expression[] values =
        [
            .. used.Select(each => each.Probability).OfType<Expression>(),
            .. terms.SelectMany(term => term.Factors),
            .. model.Sequences.SelectMany(sequence => sequence.Initiation?.Cases[0].Factors ?? []),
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

    private static string? FindWhatIsNotFlat(RiskModel model)
    {
        var cases = model
            .Tops.SelectMany(top => top.Cases)
            .Concat(model.Sequences.SelectMany(each => each.Cases))
            .ToList();
        if (model.Consequences.Count + model.Substitutions.Count > 0 || cases.Exists(each => each.Phase is not null))
        {
            return "phases, consequences, or a substitution with a source";
        }

        if (model.Sequences.Any(each => each.Initiation is { } initiation && !IsPlainNumber(initiation)))
        {
            return "an initiating event that rests on a gate, a shared event or a consequence";
        }

        var changesData = cases
            .SelectMany(each => UsedEvents(each.Logic))
            .Distinct()
            .CountBy(each => each.Name)
            .Any(name => name.Value > 1);
        return model.Sequences.Count > 0 && changesData ? "events whose data changes from path to path" : null;
    }

    private static bool IsPlainNumber(Initiation initiation) =>
        initiation is { IsInSequences: false, Cases: [{ Factors.Count: 1 } only] } && !UsedEvents(only.Logic).Any();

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
        used.ForEach(each => events[each.Name] = new WrittenEvent(names.Take(each.Name), each));
        var collected = sequences
            .SelectMany(sequence => sequence.Cases)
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
        var connective = gate.Connective switch
        {
            Connective.AtLeast when gate.Min == 1 => Connective.Or,
            Connective.AtLeast when gate.Min == count => Connective.And,
            _ => gate.Connective,
        };
        var inputs = connective is Connective.And or Connective.Or ? [.. gate.Inputs.Distinct()] : gate.Inputs.ToList();
        if (gate.IsHouseEvent || (connective == Connective.AtLeast && (gate.Min <= 0 || gate.Min > count)))
        {
            xml.Leaf("constant", "value", gate.Holds(_ => false) ? "true" : "false");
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
        else if (nests && tree.Gates[operand.Index] is { Name: null } formula)
        {
            Write(formula, tree, nests);
        }
        else
        {
            var gate = tree.Gates[operand.Index];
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
                .SelectMany(sequence => sequence.Cases.Select(term => new WrittenPath(legal[sequence.Name], term)))
                .ToList();
            xml.Nest("define-initiating-event", name, () =>
            {
                xml.WriteAttributeString("event-tree", name);
                if (initiator.First().Initiation is { } initiation)
                {
                    xml.Nest("frequency", null, () => expressions.Write(initiation.Cases[0].Factors[0]));
                }
            });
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

    private void WritePath(string state, WeightedCase term, string sequence)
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

    private sealed record WrittenEvent(string Name, BasicEvent Event);

    private sealed record WrittenPath(string End, WeightedCase Case);
}
