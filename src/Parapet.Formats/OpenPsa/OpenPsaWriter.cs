using System.Globalization;
using System.Text;
using System.Xml;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Writes a model as one flat Open-PSA file that gives the same results. Names are made legal, with the original in the label.
/// Basic events of one name are one event.
/// </summary>
internal sealed class OpenPsaWriter(XmlWriter xml)
{
    private readonly LegalNames names = new();
    private readonly Dictionary<Gate, string> gateNames = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Gate> written = new(ReferenceEqualityComparer.Instance);
    private readonly OrderedDictionary<string, (string Name, BasicEvent Event)> events = [];
    private readonly Dictionary<Expression, string> parameters = [];

    public static string Write(IReadOnlyList<FaultTree> trees) => Write(new RiskModel("model", trees, []));

    public static string Write(RiskModel model)
    {
        var text = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        using (var xml = XmlWriter.Create(text, new XmlWriterSettings { Indent = true, OmitXmlDeclaration = true, NewLineChars = "\n" }))
        {
            new OpenPsaWriter(xml).WriteModel(model);
        }

        return text.Append('\n').ToString();
    }

    private void WriteModel(RiskModel model)
    {
        var terms = model.Sequences.SelectMany(sequence => sequence.Terms).ToList();
        var trees = model.Trees.Select(WithGateOnTop).ToList();
        var tops = trees.Select(tree => tree.Gates[tree.Top.Index]).ToHashSet<Gate>(ReferenceEqualityComparer.Instance);
        trees.Concat(terms.Select(term => term.Logic)).ToList().ForEach(Name);
        var shared = NameParameters([.. events.Values.Select(each => each.Event.Probability).OfType<Expression>(), .. terms.SelectMany(term => term.Factors)]);

        xml.WriteStartElement("opsa-mef");
        var treeNames = new LegalNames();
        foreach (var tree in trees.Concat(terms.Select(term => term.Logic)).Where(tree => !written.Contains(tree.Gates[tree.Top.Index])))
        {
            // Another tree's top stays in its own fault tree, where a reader will find it to be a top again.
            var used = tree.FindUsed().Gates;
            var own = tree.Gates.Where((gate, i) => used[i] && (i == tree.Top.Index || !tops.Contains(gate))).Reverse().Where(written.Add);
            Nest("define-fault-tree", treeNames.Take(tree.Name), () => own.ToList().ForEach(gate => WriteGate(gate, tree)));
        }

        WriteEventTrees(model.Sequences);
        Nest("model-data", null, () =>
        {
            foreach (var (name, basicEvent) in events.Values)
            {
                Define("define-basic-event", name, basicEvent.Name, basicEvent.Label, () => WriteExpression(basicEvent.Probability));
            }

            shared.ForEach(value => Nest("define-parameter", parameters[value], () => WriteOperation(value)));
        });
        xml.WriteEndElement();
    }

    private static FaultTree WithGateOnTop(FaultTree tree) => tree.Top.IsGate && !tree.Gates[tree.Top.Index].IsHouseEvent
        ? tree
        : new FaultTree(tree.Events, [.. tree.Gates, new Gate(Connective.Or, [tree.Top], $"{tree.Name} top")], new Operand(true, tree.Gates.Count));

    private void Name(FaultTree tree)
    {
        var used = tree.FindUsed();
        foreach (var gate in tree.Gates.Where((_, i) => used.Gates[i]).Reverse().Where(gate => !gateNames.ContainsKey(gate)))
        {
            gateNames[gate] = names.Take(gate.Name ?? (gate == tree.Gates[tree.Top.Index] ? tree.Name : "gate"));
        }

        foreach (var basicEvent in tree.Events.Where((each, i) => used.Events[i] && !events.ContainsKey(each.Name)))
        {
            events[basicEvent.Name] = (names.Take(basicEvent.Name), basicEvent);
        }
    }

    // A value that is used twice becomes a parameter, so that it still takes one value in each random sample.
    private List<Expression> NameParameters(IReadOnlyList<Expression> outputs)
    {
        var program = new ExpressionProgram(outputs);
        var uses = program.Steps.SelectMany(step => step.Arguments).Concat(program.Outputs).CountBy(step => step).ToDictionary();
        var shared = program.Steps.Where(step => step.Operation == Operation.Parameter || (uses[step.Index] > 1 && step.Arguments.Length > 0))
            .Select(step => step.Expression).ToList();
        var parameterNames = new LegalNames();
        shared.ForEach(value => parameters[value] = parameterNames.Take(value.Name ?? "shared"));
        return shared;
    }

    private void WriteGate(Gate gate, FaultTree tree) => Define(gate.IsHouseEvent ? "define-house-event" : "define-gate", gateNames[gate], gate.Name, gate.Label, () =>
    {
        var count = gate.Inputs.Count;
        var connective = gate.Connective != Connective.AtLeast ? gate.Connective
            : gate.Min == 1 ? Connective.Or : gate.Min == count ? Connective.And : Connective.AtLeast;
        var inputs = connective is Connective.And or Connective.Or ? [.. gate.Inputs.Distinct()] : gate.Inputs.ToList();
        if (gate.IsHouseEvent || (connective == Connective.AtLeast && (gate.Min <= 0 || gate.Min > count)))
        {
            Leaf("constant", "value", (gate.IsHouseEvent ? connective == Connective.And : gate.Min <= 0) ? "true" : "false");
        }
        else if (inputs.Count == 1 && connective is Connective.And or Connective.Or)
        {
            WriteReference(inputs[0], tree);
        }
        else
        {
            Nest(Vocabulary.Connectives[(int)connective], null, () =>
            {
                WriteCount("min", gate.Min, connective is Connective.AtLeast or Connective.Cardinality);
                WriteCount("max", gate.Max, connective is Connective.Cardinality);
                inputs.ForEach(input => WriteReference(input, tree));
            });
        }
    });

    private void WriteCount(string name, int count, bool applies)
    {
        if (applies)
        {
            xml.WriteAttributeString(name, count.ToString(CultureInfo.InvariantCulture));
        }
    }

    private void WriteReference(Operand operand, FaultTree tree) => Leaf(
        !operand.IsGate ? "basic-event" : tree.Gates[operand.Index].IsHouseEvent ? "house-event" : "gate",
        "name",
        operand.IsGate ? gateNames[tree.Gates[operand.Index]] : events[tree.Events[operand.Index].Name].Name);

    // Each initiating event gets a tree with one fork, and a path for each term of each sequence.
    private void WriteEventTrees(IReadOnlyList<Sequence> sequences)
    {
        var (initiatorNames, sequenceNames) = (new LegalNames(), new LegalNames());
        var legal = sequences.Select(sequence => sequence.Name).Distinct().ToDictionary(name => name, sequenceNames.Take);
        var defined = new HashSet<string>();
        foreach (var initiator in sequences.GroupBy(sequence => sequence.Initiator))
        {
            var name = initiatorNames.Take(initiator.Key);
            Nest("define-initiating-event", name, () => xml.WriteAttributeString("event-tree", name));
            Nest("define-event-tree", name, () =>
            {
                Leaf("define-functional-event", "name", "outcome");
                initiator.Select(sequence => legal[sequence.Name]).Where(defined.Add).ToList().ForEach(end => Leaf("define-sequence", "name", end));
                Nest("initial-state", null, () => Nest("fork", null, () =>
                {
                    xml.WriteAttributeString("functional-event", "outcome");
                    foreach (var (number, (end, term)) in initiator.SelectMany(each => each.Terms.Select(term => (legal[each.Name], term))).Index())
                    {
                        Nest("path", null, () => WritePath($"path{number + 1}", term, end));
                    }
                }));
            });
        }
    }

    private void WritePath(string state, SequenceTerm term, string sequence)
    {
        xml.WriteAttributeString("state", state);
        Nest("collect-formula", null, () => WriteReference(term.Logic.Top, term.Logic));
        foreach (var factor in term.Factors)
        {
            Nest("collect-expression", null, () => WriteExpression(factor));
        }

        Leaf("sequence", "name", sequence);
    }

    private void WriteExpression(Expression? expression)
    {
        if (expression is not null && parameters.TryGetValue(expression, out var name))
        {
            Leaf("parameter", "name", name);
        }
        else if (expression is not null)
        {
            WriteOperation(expression);
        }
    }

    private void WriteOperation(Expression expression)
    {
        var arguments = expression.Arguments.ToList();
        switch (expression.Operation)
        {
            case Operation.Constant:
                Leaf("float", "value", expression.Value.ToString("R", CultureInfo.InvariantCulture));
                break;
            case Operation.MissionTime:
                xml.WriteElementString("system-mission-time", null);
                break;
            case Operation.Parameter:
                WriteExpression(arguments[0]);
                break;
            case Operation.Switch:
                Nest("switch", null, () => WritePairs("case", [], arguments[..^1], arguments[^1..]));
                break;
            case Operation.Histogram:
                Nest("histogram", null, () => WritePairs("bin", arguments[..1], arguments[1..], []));
                break;
            default:
                Nest(Vocabulary.Operations.First(form => form.Operation == expression.Operation).Tag, null, () => arguments.ForEach(WriteExpression));
                break;
        }
    }

    private void WritePairs(string tag, List<Expression> before, List<Expression> pairs, List<Expression> after)
    {
        before.ForEach(WriteExpression);
        pairs.Chunk(2).ToList().ForEach(pair => Nest(tag, null, () => Array.ForEach(pair, WriteExpression)));
        after.ForEach(WriteExpression);
    }

    private void Define(string tag, string name, string? original, string? label, Action content) => Nest(tag, name, () =>
    {
        var text = original is null || original == name || original == label ? label : label is null ? original : $"{original}: {label}";
        if (!string.IsNullOrWhiteSpace(text))
        {
            xml.WriteElementString("label", string.Concat(text.EnumerateRunes().Select(rune => rune.IsBmp && (Rune.IsControl(rune) || !XmlConvert.IsXmlChar((char)rune.Value)) ? " " : rune.ToString())));
        }

        content();
    });

    private void Leaf(string tag, string attribute, string value) => Nest(tag, null, () => xml.WriteAttributeString(attribute, value));

    private void Nest(string tag, string? name, Action content)
    {
        xml.WriteStartElement(tag);
        if (name is not null)
        {
            xml.WriteAttributeString("name", name);
        }

        content();
        xml.WriteEndElement();
    }
}
