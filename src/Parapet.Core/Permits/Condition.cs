namespace Parapet.Core.Permits;

/// <summary>A statement about events and equipment, such as "leak is undetected and not UPS is failed".</summary>
internal abstract record Condition
{
    /// <summary>The simple statements that it is made of.</summary>
    public abstract IEnumerable<Fact> Facts { get; }

    /// <exception cref="FormatException">The message says what is wrong and what to write instead.</exception>
    public static Condition Parse(string text) => ConditionParser.Parse(text);

    private static string Bracketed(Condition part) => part is All or Any ? $"({part})" : part.ToString();

    /// <summary>"SUBJECT is STATE", or with no state, that the event has occurred.</summary>
    internal sealed record Fact(string Subject, string? State = null) : Condition
    {
        public const string Detected = "detected";
        public const string DetectedOnTime = "detected on time";
        public const string Undetected = "undetected";
        public const string Isolated = "isolated";

        public bool IsAboutEvent => State is null or Detected or DetectedOnTime or Undetected;

        public override IEnumerable<Fact> Facts => [this];

        public override string ToString() =>
            State switch
            {
                null => ConditionParser.Written(Subject),
                DetectedOnTime => $"{ConditionParser.Written(Subject)} is {State}",
                _ => $"{ConditionParser.Written(Subject)} is {ConditionParser.Written(State)}",
            };
    }

    internal sealed record Not(Condition Part) : Condition
    {
        public override IEnumerable<Fact> Facts => Part.Facts;

        public override string ToString() => $"not {Bracketed(Part)}";
    }

    internal sealed record All(IReadOnlyList<Condition> Parts) : Condition
    {
        public override IEnumerable<Fact> Facts => Parts.SelectMany(part => part.Facts);

        public override string ToString() => string.Join(" and ", Parts.Select(Bracketed));
    }

    internal sealed record Any(IReadOnlyList<Condition> Parts) : Condition
    {
        public override IEnumerable<Fact> Facts => Parts.SelectMany(part => part.Facts);

        public override string ToString() => string.Join(" or ", Parts.Select(Bracketed));
    }
}
