using System.Globalization;
using System.Xml;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Writes expressions. A value that is used twice becomes a parameter, so that it still takes one draw in each sample.
/// </summary>
internal sealed class ExpressionWriter
{
    private readonly XmlWriter xml;
    private readonly OrderedDictionary<Expression, string> parameters = [];

    /// <param name="xml">Where to write.</param>
    /// <param name="all">Every expression that will be written.</param>
    public ExpressionWriter(XmlWriter xml, IReadOnlyList<Expression> all)
    {
        this.xml = xml;
        var program = new ExpressionProgram(all);
        var names = new LegalNames();
        var uses = program
            .Steps.SelectMany(step => step.Arguments)
            .Concat(program.Outputs)
            .CountBy(step => step)
            .ToDictionary();
        foreach (var step in program.Steps)
        {
            if (step.Operation == Operation.Parameter || (uses[step.Index] > 1 && step.Arguments.Length > 0))
            {
                parameters[step.Expression] = names.Take(step.Expression.Name ?? "shared");
            }
        }
    }

    /// <summary>How deep the writing may recurse.</summary>
    public static int Depth(IReadOnlyList<Expression> all) => 4 * new ExpressionProgram(all).Steps.Count;

    public void WriteParameters()
    {
        foreach (var (value, name) in parameters)
        {
            xml.Nest("define-parameter", name, () => WriteOperation(value));
        }
    }

    public void Write(Expression? expression)
    {
        if (expression is not null && parameters.TryGetValue(expression, out var name))
        {
            xml.Leaf("parameter", "name", name);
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
                xml.Leaf("float", "value", expression.Value.ToString("R", CultureInfo.InvariantCulture));
                break;
            case Operation.MissionTime:
                xml.WriteElementString("system-mission-time", null);
                break;
            case Operation.Parameter:
                Write(arguments[0]);
                break;
            case Operation.Switch:
                xml.Nest("switch", null, () => WritePairs("case", [], arguments[..^1], arguments[^1..]));
                break;
            case Operation.HistogramOfValues:
                throw new InputException(
                    expression.Place,
                    "a histogram of values cannot be written to a flat file, where it would be read as weights"
                );
            case Operation.Histogram:
                xml.Nest("histogram", null, () => WritePairs("bin", arguments[..1], arguments[1..], []));
                break;
            default:
                var form = Vocabulary.Operations.First(form => form.Operation == expression.Operation);
                xml.Nest(form.Tag, null, () => arguments.ForEach(Write));
                break;
        }
    }

    private void WritePairs(string tag, List<Expression> before, List<Expression> pairs, List<Expression> after)
    {
        before.ForEach(Write);
        pairs.Chunk(2).ToList().ForEach(pair => xml.Nest(tag, null, () => Array.ForEach(pair, Write)));
        after.ForEach(Write);
    }
}
