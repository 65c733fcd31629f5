using System.Globalization;
using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>A simple statement within a condition, and whether it stands under an odd number of "not".</summary>
internal readonly record struct SignedFact(Condition.Fact Fact, bool IsNegated);

/// <summary>A statement about events and equipment, such as "leak is undetected and not UPS is failed".</summary>
internal abstract record Condition
{
    /// <summary>The simple statements that it is made of.</summary>
    public IEnumerable<Fact> Facts => SignedFacts.Select(signed => signed.Fact);

    public List<SignedFact> SignedFacts
    {
        get
        {
            var facts = new List<SignedFact>();
            Collect(facts, isNegated: false);
            return facts;
        }
    }

    /// <exception cref="FormatException">The message says what is wrong and what to write instead.</exception>
    public static Condition Parse(string text) => ConditionParser.Parse(text);

    /// <summary>Whether it holds, given which of its simple statements do.</summary>
    public abstract bool Holds(Func<Fact, bool> isTrue);

    /// <summary>The condition with each simple statement replaced.</summary>
    public abstract Condition Replace(Func<Fact, Condition> replace);

    protected abstract void Collect(List<SignedFact> facts, bool isNegated);

    private static string Bracketed(Condition part) => part is Vote ? $"({part})" : part.ToString();

    /// <summary>"SUBJECT is STATE", or with no state, that the event has occurred.</summary>
    internal sealed record Fact(string Subject, string? State = null) : Condition
    {
        public const string Detected = "detected";
        public const string DetectedOnTime = "detected on time";
        public const string Undetected = "undetected";
        public const string Isolated = "isolated";

        public bool IsAboutEvent => State is null or Detected or DetectedOnTime or Undetected;

        public override bool Holds(Func<Fact, bool> isTrue) => isTrue(this);

        public override Condition Replace(Func<Fact, Condition> replace) => replace(this);

        public override string ToString() =>
            State switch
            {
                null => ConditionParser.Written(Subject),
                DetectedOnTime => $"{ConditionParser.Written(Subject)} is {State}",
                _ => $"{ConditionParser.Written(Subject)} is {ConditionParser.Written(State)}",
            };

        protected override void Collect(List<SignedFact> facts, bool isNegated) =>
            facts.Add(new SignedFact(this, isNegated));
    }

    internal sealed record Not(Condition Part) : Condition
    {
        public override bool Holds(Func<Fact, bool> isTrue) => !Part.Holds(isTrue);

        public override Condition Replace(Func<Fact, Condition> replace) => new Not(Part.Replace(replace));

        public override string ToString() => $"not {Bracketed(Part)}";

        protected override void Collect(List<SignedFact> facts, bool isNegated) => Part.Collect(facts, !isNegated);
    }

    /// <summary>Holds when so many of its parts do.</summary>
    internal abstract record Vote(IReadOnlyList<Condition> Parts) : Condition
    {
        public abstract int Needed { get; }

        public override bool Holds(Func<Fact, bool> isTrue) => Parts.Count(part => part.Holds(isTrue)) >= Needed;

        public override Condition Replace(Func<Fact, Condition> replace) =>
            this with
            {
                Parts = [.. Parts.Select(part => part.Replace(replace))],
            };

        protected override void Collect(List<SignedFact> facts, bool isNegated)
        {
            foreach (var part in Parts)
            {
                part.Collect(facts, isNegated);
            }
        }
    }

    internal sealed record All(IReadOnlyList<Condition> Parts) : Vote(Parts)
    {
        public override int Needed => Parts.Count;

        public override string ToString() =>
            Parts.Count == 0 ? "always" : string.Join(" and ", Parts.Select(Bracketed));
    }

    internal sealed record Any(IReadOnlyList<Condition> Parts) : Vote(Parts)
    {
        public override int Needed => 1;

        public override string ToString() => Parts.Count == 0 ? "never" : string.Join(" or ", Parts.Select(Bracketed));
    }

    /// <summary>So many of a group's items are in one state.</summary>
    internal sealed record AtLeast(int Count, IReadOnlyList<Condition> Parts) : Vote(Parts)
    {
        public override int Needed => Count;

        public override string ToString()
        {
            var facts = SignedFacts.ConvertAll(signed => signed.Fact);
            var names = Words.List(facts.ConvertAll(fact => fact.Subject));
            return string.Create(CultureInfo.InvariantCulture, $"at least {Count} of {names} are {facts[0].State}");
        }
    }
}
