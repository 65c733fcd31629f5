using Parapet.Core.Findings;

namespace Parapet.Core.Plants.Model;

/// <summary>Which of the lines at a port a term stands for.</summary>
internal enum LineChoice
{
    /// <summary>Any one of them.</summary>
    Any,

    /// <summary>All of them at once.</summary>
    All,

    /// <summary>Any but the line on the left of the equation.</summary>
    Other,

    /// <summary>Where several lines meet, any that may bring the component.</summary>
    Rich,

    /// <summary>Where several lines meet, any that may dilute the component.</summary>
    Lean,

    /// <summary>Where several lines meet, any that may be warmer than another.</summary>
    Hot,

    /// <summary>Where several lines meet, any that may be colder than another.</summary>
    Cold,
}

/// <summary>One event in an equation.</summary>
internal abstract record Term;

/// <summary>A failure mode of the unit.</summary>
/// <param name="Mode">Its name.</param>
/// <param name="Leak">For a leak inside the unit, the way that it must run to have the effect.</param>
internal sealed record ModeTerm(string Mode, LeakWay? Leak = null) : Term;

/// <summary>Out of one side of a unit, or into it. A side is a passage, named as its inlet is before "-in".</summary>
internal sealed record LeakWay(string Side, bool IsOutwards);

internal enum PhaseState
{
    Condenses,
    Boils,
    IsGas,
}

/// <summary>
/// That gas turns to liquid along one side of a unit, or liquid to gas; or that a port takes only gas.
/// </summary>
internal sealed record PhaseChange(string Side, PhaseState State);

/// <summary>A deviation at a port, or inside the unit if there is no port.</summary>
/// <param name="Lines">Which lines of the port.</param>
/// <param name="Port">The port's name.</param>
/// <param name="Phase">Null for the word "phase": the same as on the left.</param>
/// <param name="Variable">What deviates.</param>
/// <param name="Component">A component's name, or each, volatile or heavy.</param>
/// <param name="Word">How it deviates.</param>
internal sealed record DeviationTerm(
    LineChoice Lines,
    string? Port,
    Phase? Phase,
    Variable Variable,
    string? Component,
    Word Word
) : Term
{
    public const string Each = "each";
    public const string Volatile = "volatile";
    public const string Heavy = "heavy";

    public bool Covers(Component component) =>
        Component switch
        {
            Each => true,
            Volatile => component.Volatility != Volatility.Low,
            Heavy => component.Volatility != Volatility.High,
            _ => Component == component.Name,
        };
}

/// <summary>
/// A cause equation (Harris, section 6.5): <c>effect = cause + cause * cause</c>, where + is OR and * is AND.
/// </summary>
internal sealed record Equation(string Text, DeviationTerm Effect, IReadOnlyList<IReadOnlyList<Term>> Causes)
{
    private const string Example = "'level high = feed liquid flow high + bottoms flow low * leak'";
    private const string SamePhase = "phase";
    private const int MostJoined = 6;

    /// <summary>Whether its causes are too much for a control loop, unless a review says otherwise.</summary>
    public bool IsBeyondControl { get; init; }

    /// <summary>If set, it holds only for a unit whose lines show this change.</summary>
    public PhaseChange? Condition { get; init; }

    public IEnumerable<Term> Terms => Causes.SelectMany(cause => cause).Prepend(Effect);

    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static Equation Parse(string text)
    {
        var clauses = text.Split(';');
        if (clauses[0].Split('=') is not [var left, var right])
        {
            throw new FormatException($"an equation has one '=', as in {Example}");
        }

        if (ParseTerm(left) is not DeviationTerm { Lines: LineChoice.Any } effect)
        {
            throw new FormatException($"the left of an equation must be one deviation, as in {Example}");
        }

        List<IReadOnlyList<Term>> causes = [];
        foreach (var cause in right.Split('+'))
        {
            causes.Add(Array.ConvertAll(cause.Split('*'), ParseTerm));
            if (causes[^1].Count > MostJoined)
            {
                throw new FormatException($"'*' may join at most {MostJoined} causes");
            }
        }

        return clauses[1..].Aggregate(new Equation(string.Join(' ', EventWords.Split(text)), effect, causes), With);
    }

    private static Equation With(Equation equation, string clause) =>
        EventWords.Split(clause) switch
        {
            ["beyond", "control"] => equation with { IsBeyondControl = true },
            ["if", var side, "condenses"] => equation with { Condition = new PhaseChange(side, PhaseState.Condenses) },
            ["if", var side, "boils"] => equation with { Condition = new PhaseChange(side, PhaseState.Boils) },
            ["if", var port, "is", "gas"] => equation with { Condition = new PhaseChange(port, PhaseState.IsGas) },
            _ => throw new FormatException(
                "after ';' write 'beyond control', 'if SIDE condenses', 'if SIDE boils' or 'if PORT is gas'"
            ),
        };

    // [lines] [port] [gas|liquid|phase] variable [component] word, or a failure mode with [from|into side].
    private static Term ParseTerm(string text)
    {
        var words = EventWords.Split(text);
        var at = Array.FindIndex(words, EventWords.IsVariable);
        if (at < 0)
        {
            switch (words)
            {
                case [var mode]:
                    return new ModeTerm(mode);
                case [var mode, "from" or "into", var side]:
                    return new ModeTerm(mode, new LeakWay(side, IsOutwards: words[1] == "from"));
                case [var first, _] when EventWords.IsInterface(first):
                    at = 0;
                    break;
            }
        }

        var quoted = Words.Quote(text.Trim());
        if (at < 0 || at == words.Length - 1)
        {
            throw new FormatException(
                $"{quoted} is neither a failure mode nor a variable with its word; write as in {Example}"
            );
        }

        var variable = EventWords.ParseVariable(words[at]);
        var before = words[..at];
        Phase? phase = Phase.Any;
        if (before is [.., var last] && (last == SamePhase || EventWords.AsPhase(last) is not null))
        {
            phase = variable.HasPhases() ? EventWords.AsPhase(last) : Phase.Any;
            before = before[..^1];
        }

        var lines = before switch
        {
            [] or [_] => LineChoice.Any,
            ["all", _] => LineChoice.All,
            ["other", _] => LineChoice.Other,
            ["rich", _] => LineChoice.Rich,
            ["lean", _] => LineChoice.Lean,
            ["hot", _] => LineChoice.Hot,
            ["cold", _] => LineChoice.Cold,
            _ => throw new FormatException(
                $"in {quoted}, only all, other, rich, lean, hot or cold, a port and a phase may come first"
            ),
        };
        var components = words[(at + 1)..^1];
        if (components.Length != (variable == Variable.Composition ? 1 : 0))
        {
            throw new FormatException(
                $"in {quoted}, composition alone takes a component: a name, each, volatile or heavy"
            );
        }

        var port = before.LastOrDefault();
        if (port is null ? variable == Variable.Flow : variable.IsHeight())
        {
            throw new FormatException($"in {quoted}, a flow needs a port and a level has none");
        }

        var word = EventWords.ParseWord(words[^1], variable);
        return new DeviationTerm(lines, port, phase, variable, components.FirstOrDefault(), word);
    }
}
