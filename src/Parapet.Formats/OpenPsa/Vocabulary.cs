using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;

namespace Parapet.Formats.OpenPsa;

/// <summary>The format's names for connectives and operations, for the reader and the writer alike.</summary>
internal static class Vocabulary
{
    private const int Any = int.MaxValue;

    /// <summary>In the order of <see cref="Connective"/>.</summary>
    public static string[] Connectives { get; } =
    ["and", "or", "atleast", "not", "nand", "nor", "xor", "iff", "imply", "cardinality"];

    /// <summary>The operations whose children are simply their arguments.</summary>
    public static OperationSyntax[] Operations { get; } =
    [
        new("exponential", Operation.Exponential, 2, 2),
        new("GLM", Operation.Glm, 4, 4),
        new("Weibull", Operation.Weibull, 4, 4),
        new("periodic-test", Operation.PeriodicTest, 4, TestedComponent.FullForm),
        new("uniform-deviate", Operation.UniformDeviate, 2, 2),
        new("normal-deviate", Operation.NormalDeviate, 2, 2),
        new("lognormal-deviate", Operation.LognormalDeviate, 2, 3),
        new("gamma-deviate", Operation.GammaDeviate, 2, 2),
        new("beta-deviate", Operation.BetaDeviate, 2, 2),
        new("add", Operation.Add, 1, Any),
        new("sub", Operation.Sub, 1, Any),
        new("mul", Operation.Mul, 1, Any),
        new("div", Operation.Div, 1, Any),
        new("min", Operation.Min, 1, Any),
        new("max", Operation.Max, 1, Any),
        new("mean", Operation.Mean, 1, Any),
        new("neg", Operation.Neg),
        new("abs", Operation.Abs),
        new("sqrt", Operation.Sqrt),
        new("sin", Operation.Sin),
        new("cos", Operation.Cos),
        new("tan", Operation.Tan),
        new("asin", Operation.Asin),
        new("acos", Operation.Acos),
        new("atan", Operation.Atan),
        new("sinh", Operation.Sinh),
        new("cosh", Operation.Cosh),
        new("tanh", Operation.Tanh),
        new("exp", Operation.Exp),
        new("log", Operation.Log),
        new("log10", Operation.Log10),
        new("ceil", Operation.Ceil),
        new("floor", Operation.Floor),
        new("mod", Operation.Mod, 2, 2),
        new("pow", Operation.Pow, 2, 2),
        new("not", Operation.Not),
        new("and", Operation.And, 1, Any),
        new("or", Operation.Or, 1, Any),
        new("eq", Operation.Eq, 2, 2),
        new("df", Operation.Df, 2, 2),
        new("lt", Operation.Lt, 2, 2),
        new("gt", Operation.Gt, 2, 2),
        new("leq", Operation.Leq, 2, 2),
        new("geq", Operation.Geq, 2, 2),
        new("ite", Operation.Ite, 3, 3),
    ];

    /// <summary>Every element that is read, with its attributes.</summary>
    private static Dictionary<string, string[]> Attributes { get; } = ListAttributes();

    public static IEnumerable<string> ExpressionTags =>
        ["float", "parameter", "system-mission-time", .. Operations.Select(each => each.Tag), "histogram", "switch"];

    public static IEnumerable<string> Tags => Attributes.Keys;

    /// <summary>Null for an element that is not read.</summary>
    public static string[]? AttributesOf(string tag) =>
        Attributes.TryGetValue(tag, out var attributes) ? attributes : null;

    /// <summary>Whether an element only names something or gives a value.</summary>
    public static bool HoldsNothing(string tag) =>
        tag
            is "gate"
                or "basic-event"
                or "house-event"
                or "event"
                or "constant"
                or "float"
                or "int"
                or "bool"
                or "pi"
                or "parameter"
                or "sequence"
                or "branch"
                or "rule"
                or "event-tree"
                or "initiating-event"
                or "initiating-event-group"
                or "consequence"
                or "consequence-group"
                or "define-functional-event"
                or "test-functional-event"
                or "test-initiating-event";

    /// <summary>The part of the format that an element belongs to, if Parapet does not apply that part.</summary>
    public static string? Unsupported(string tag) =>
        tag switch
        {
            "define-extern-library" or "define-extern-function" or "extern-function" =>
                "functions from outside libraries",
            _ => null,
        };

    private static Dictionary<string, string[]> ListAttributes()
    {
        var all = new Dictionary<string, string[]>();
        Add([], Connectives);
        Add([], Array.ConvertAll(Operations, form => form.Tag));
        Add([], "model-data", "members", "distribution", "factors", "pi", "switch", "case", "histogram", "bin");
        Add([], "initial-state", "collect-formula", "collect-expression", "if", "block");
        Add(
            ["name"],
            "gate",
            "basic-event",
            "house-event",
            "sequence",
            "branch",
            "rule",
            "event-tree",
            "test-initiating-event"
        );
        Add(
            ["name"],
            "define-event-tree",
            "define-functional-event",
            "define-sequence",
            "define-branch",
            "define-rule"
        );
        Add(
            ["name", "role"],
            "define-fault-tree",
            "define-component",
            "define-gate",
            "define-basic-event",
            "define-house-event"
        );
        Add(["name", "role", "unit"], "define-parameter");
        Add(["name", "role", "model"], "define-CCF-group");
        Add(["name", "event-tree"], "define-initiating-event", "define-initiating-event-group");
        Add(["name"], "initiating-event", "initiating-event-group", "consequence", "consequence-group");
        Add(["name"], "define-consequence", "define-consequence-group", "define-alignment");
        Add(["name", "time-fraction"], "define-phase");
        Add(["name", "type"], "define-substitution");
        Add([], "hypothesis", "source", "target", "frequency");
        Add(["name", "type"], "event");
        Add(["name", "unit"], "parameter");
        Add(["name", "state"], "test-functional-event");
        Add(["name", "direction"], "set-house-event", "set-gate", "set-basic-event", "set-parameter");
        Add(["value"], "float", "int", "bool", "constant");
        Add(["unit"], "system-mission-time", "mission-time");
        Add(["min"], "atleast");
        Add(["min", "max"], "cardinality");
        Add(["level"], "factor");
        Add(["functional-event"], "fork");
        Add(["state"], "path");
        return all;

        void Add(string[] attributes, params string[] tags) => Array.ForEach(tags, tag => all[tag] = attributes);
    }

    /// <summary>An operation's element, and how many arguments it takes.</summary>
    internal sealed record OperationSyntax(string Tag, Operation Operation, int Least = 1, int Most = 1);
}
