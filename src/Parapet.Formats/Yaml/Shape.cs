using Parapet.Core.Findings;

namespace Parapet.Formats.Yaml;

/// <summary>
/// What may be written at one place in a study. A section declares its shape once; that checks the input, and gives the
/// JSON Schema and the reference of keys.
/// </summary>
internal abstract record Shape
{
    public static Shape Text { get; } = Parsed("text", text => text);

    public static Shape Rate { get; } = Parsed("a rate, such as 59 FIT or 0.02 /y", Core.Quantities.Rate.Parse);

    public static Shape Duration { get; } =
        Parsed("a duration, such as 8 h or 6 months", Core.Quantities.Duration.Parse);

    /// <summary>A share or a probability.</summary>
    public static Shape Fraction { get; } = Parsed("a fraction, such as 0.9 or 90%", Core.Quantities.Fraction.Parse);

    public static Shape Time { get; } = Parsed("a time, such as 2027-03-01T07:00", Core.Quantities.SiteClock.Utc.Parse);

    public static Shape Flag { get; } = Parsed("true or false", NodeValues.ParseFlag);

    /// <summary>A scalar whose parser throws <see cref="FormatException"/> to refuse it.</summary>
    public static Shape Parsed<T>(string what, Func<string, T> parse) => new Scalar(what, text => parse(text), []);

    public static Shape Number(double least = 0, double most = double.PositiveInfinity) =>
        Bounded("a number", least, most, NodeValues.ParseNumber);

    public static Shape Integer(int least, int most) =>
        Bounded("a whole number", least, most, text => NodeValues.ParseInteger(text));

    public static Shape Choice(params IReadOnlyList<string> names) =>
        new Scalar(Words.List(names, "or"), text => NodeValues.IndexOfChoice(text, names), names);

    /// <summary>An enum's members in kebab case, as <see cref="NodeValues.AsChoice"/> reads them.</summary>
    public static Shape Choice<T>()
        where T : struct, Enum => Choice(NodeValues.NamesOf<T>());

    /// <summary>A list. A single value is taken as a list of one.</summary>
    public static Shape ListOf(Shape item) => new List(item);

    /// <summary>A map whose keys the user chooses.</summary>
    public static Shape ByName(Shape value) => new Named(value);

    /// <summary>A map with these keys and no others.</summary>
    public static Shape Keys(params IReadOnlyList<Key> keys) => new Map(keys);

    /// <summary>One of several shapes, told apart by whether a scalar, a list or a map is written.</summary>
    public static Shape Either(params IReadOnlyList<Shape> forms) => new Union(forms);

    /// <summary>
    /// A shape that holds itself, or that is used in several places. The reference describes it once, under this name.
    /// </summary>
    public static Shape Shared(string name, Func<Shape> shape) => new Reference(name, new Lazy<Shape>(shape));

    /// <summary>Refuses everything in the node that does not fit.</summary>
    public void Check(Node node)
    {
        if (Takes(node.Kind))
        {
            CheckContent(node);
        }
        else
        {
            node.Refuse(
                node.Kind switch
                {
                    NodeKind.Empty => $"there is no value; write {Expected}",
                    NodeKind.Text => $"write {Expected}, not {Words.Quote(node.Text)}",
                    NodeKind.List => $"write {Expected}, not a list",
                    _ => $"write {Expected}, not keys with values",
                }
            );
        }
    }

    /// <summary>The shapes that this one can take, with shared shapes and alternatives opened.</summary>
    public IEnumerable<Shape> Alternatives() =>
        this switch
        {
            Reference reference => reference.Target.Value.Alternatives(),
            Union union => union.Forms.SelectMany(form => form.Alternatives()),
            _ => [this],
        };

    /// <summary>The shapes that may stand under a key or an index of this one.</summary>
    public IEnumerable<Shape> Under(string step) =>
        this switch
        {
            Map map => map.Members.Where(key => key.Name == step).Select(key => key.Shape),
            Named named => [named.Value],
            List list => step.All(char.IsAsciiDigit) ? [list.Item] : list.Item.Under(step),
            Scalar => [],
            _ => Alternatives().SelectMany(form => form.Under(step)),
        };

    /// <summary>What to write, in a few words.</summary>
    public abstract string Expected { get; }

    protected abstract bool Takes(NodeKind kind);

    protected abstract void CheckContent(Node node);

    private static Shape Bounded(string noun, double least, double most, Func<string, double> parse)
    {
        var what = (double.IsFinite(least), most < int.MaxValue) switch
        {
            (true, true) => $"{noun} from {Words.Number(least)} to {Words.Number(most)}",
            (true, false) => $"{noun} of {Words.Number(least)} or more",
            _ => noun,
        };
        return Parsed(what, text =>
            parse(text) is var value && value >= least && value <= most
                ? value
                : throw new FormatException($"{Words.Quote(text)} is out of range; write {what}")
        );
    }

    internal sealed record Scalar(string What, Action<string> Parse, IReadOnlyList<string> Choices) : Shape
    {
        public override string Expected => What;

        protected override bool Takes(NodeKind kind) => kind == NodeKind.Text;

        protected override void CheckContent(Node node) =>
            node.As(text =>
            {
                Parse(text);
                return text;
            });
    }

    internal sealed record List(Shape Item) : Shape
    {
        public override string Expected => $"a list, each item {Item.Expected}";

        protected override bool Takes(NodeKind kind) => kind is NodeKind.List or NodeKind.Empty || Item.Takes(kind);

        protected override void CheckContent(Node node)
        {
            foreach (var item in node.Items)
            {
                Item.Check(item);
            }
        }
    }

    internal sealed record Named(Shape Value) : Shape
    {
        public override string Expected => $"names, each with {Value.Expected}";

        protected override bool Takes(NodeKind kind) => kind is NodeKind.Map or NodeKind.Empty;

        protected override void CheckContent(Node node)
        {
            foreach (var entry in node.Entries)
            {
                Value.Check(entry);
            }
        }
    }

    internal sealed record Map(IReadOnlyList<Key> Members) : Shape
    {
        private const int MostShown = 4;

        public override string Expected =>
            Members.Count <= MostShown
                ? $"the keys {Words.List(Members.Select(key => key.Name))}"
                : $"keys such as {Words.List(Members.Take(MostShown).Select(key => key.Name))}";

        protected override bool Takes(NodeKind kind) => kind is NodeKind.Map or NodeKind.Empty;

        protected override void CheckContent(Node node)
        {
            var names = Members.Select(key => key.Name);
            List<string?>? meant = null;
            foreach (var entry in node.Entries)
            {
                if (Members.FirstOrDefault(key => key.Name == entry.Key) is { } known)
                {
                    known.Shape.Check(entry);
                    continue;
                }

                (meant ??= []).Add(Spelling.Nearest(entry.Key, names));
                entry.RefuseKey($"unknown key {Words.Quote(entry.Key)}; {Advice(entry, names)}");
            }

            // A misspelt key is one mistake, not two.
            foreach (
                var key in Members.Where(key =>
                    key.IsRequired && node[key.Name] is null && meant?.Contains(key.Name) != true
                )
            )
            {
                node.Refuse($"the key {Words.Quote(key.Name)} is missing; give it {key.Shape.Expected}");
            }
        }

        private static string Advice(Node entry, IEnumerable<string> names) =>
            entry.Kind switch
            {
                NodeKind.Empty when entry.Key.Contains(':') => "put a space after the colon",
                NodeKind.Empty when Spelling.Nearest(entry.Key, names) is null =>
                    "between { and } a comma starts a new key, so quote text that holds one, and write decimals with a "
                        + "point",
                _ => Spelling.Hint(entry.Key, names),
            };
    }

    internal sealed record Union(IReadOnlyList<Shape> Forms) : Shape
    {
        public override string Expected => string.Join(", or ", Forms.Select(form => form.Expected));

        protected override bool Takes(NodeKind kind) => Forms.Any(form => form.Takes(kind));

        protected override void CheckContent(Node node) =>
            Forms.First(form => form.Takes(node.Kind)).CheckContent(node);
    }

    internal sealed record Reference(string Name, Lazy<Shape> Target) : Shape
    {
        public override string Expected => Target.Value.Expected;

        protected override bool Takes(NodeKind kind) => Target.Value.Takes(kind);

        protected override void CheckContent(Node node) => Target.Value.CheckContent(node);
    }
}
