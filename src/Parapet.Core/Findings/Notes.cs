namespace Parapet.Core.Findings;

/// <summary>
/// The warnings and assumptions of one run, each once, in the order that they were first made.
/// Not thread-safe: parallel work keeps its own notes and adds them in a fixed order, so that output is reproducible.
/// </summary>
internal sealed class Notes
{
    private readonly List<Warning> warnings = [];
    private readonly List<string> assumptions = [];
    private readonly HashSet<object> seen = [];

    public IReadOnlyList<Warning> Warnings => warnings;

    public IReadOnlyList<string> Assumptions => assumptions;

    /// <summary>A warning with no place of its own is later given that of its subject.</summary>
    public void Warn(string code, string subject, string message, Place place = default) =>
        Warn(new Warning(code, subject, message) { Place = place });

    public void Warn(Warning warning)
    {
        if (seen.Add(warning with { Place = default }))
        {
            warnings.Add(warning);
        }
    }

    /// <summary>Records a default or an approximation. The sentence should say which way it errs.</summary>
    public void Assume(string sentence)
    {
        if (seen.Add(sentence))
        {
            assumptions.Add(sentence);
        }
    }

    public void Add(Notes other)
    {
        other.warnings.ForEach(Warn);
        other.assumptions.ForEach(Assume);
    }
}
