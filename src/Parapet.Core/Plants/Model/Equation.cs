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
}

/// <summary>One event in an equation.</summary>
internal abstract record Term;

/// <summary>A failure mode of the unit.</summary>
internal sealed record ModeTerm(string Mode) : Term;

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

    public IEnumerable<Term> Terms => Causes.SelectMany(cause => cause).Prepend(Effect);

    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static Equation Parse(string text)
    {
        if (text.Split('=') is not [var left, var right])
        {
            throw new FormatException($"an equation has one '=', as in {Example}");
        }

        if (ParseTerm(left) is not DeviationTerm { Lines: LineChoice.Any } effect)
        {
            throw new FormatException($"the left of an equation must be one deviation, as in {Example}");
        }

        List<IReadOnlyList<Term>> causes =
        [
            .. right.Split('+').Select(cause => cause.Split('*').Select(ParseTerm).ToList()),
        ];
        return causes.Any(cause => cause.Count > MostJoined)
            ? throw new FormatException($"'*' may join at most {MostJoined} causes")
            : new Equation(string.Join(' ', EventWords.Split(text)), effect, causes);
    }

    // [all|other|rich|lean] [port] [gas|liquid|phase] variable [component] word, or a failure mode.
    private static Term ParseTerm(string text)
    {
        var words = EventWords.Split(text);
        if (words is [var mode] && !EventWords.IsVariable(mode))
        {
            return new ModeTerm(mode);
        }

        var at = Array.FindIndex(words, EventWords.IsVariable);
        if (at < 0 || at == words.Length - 1)
        {
            throw new FormatException(
                $"{Words.Quote(text.Trim())} is neither a failure mode nor a variable with its word; write as in "
                    + $"{Example}"
            );
        }

        var (variable, before) = (EventWords.ParseVariable(words[at]), words[..at]);
        Phase? phase = Phase.Any;
        if (before is [.., var last] && (last == SamePhase || EventWords.AsPhase(last) is not null))
        {
            (phase, before) = (variable.HasPhases() ? EventWords.AsPhase(last) : Phase.Any, before[..^1]);
        }

        var (lines, port) = before switch
        {
            [] => (LineChoice.Any, null),
            [var name] => (LineChoice.Any, name),
            ["all", var name] => (LineChoice.All, name),
            ["other", var name] => (LineChoice.Other, name),
            ["rich", var name] => (LineChoice.Rich, name),
            ["lean", var name] => (LineChoice.Lean, name),
            _ => throw new FormatException(
                $"in {Words.Quote(text.Trim())}, only all, other, rich or lean, a port and a phase may come first"
            ),
        };
        var component = (variable == Variable.Composition, words[(at + 1)..^1]) switch
        {
            (true, [var name]) => name,
            (false, []) => null,
            _ => throw new FormatException(
                $"in {Words.Quote(text.Trim())}, composition alone takes a component: a name, each, volatile or heavy"
            ),
        };
        if (port is null ? variable == Variable.Flow : variable == Variable.Level)
        {
            throw new FormatException($"in {Words.Quote(text.Trim())}, a flow needs a port and a level has none");
        }

        return new DeviationTerm(lines, port, phase, variable, component, EventWords.ParseWord(words[^1], variable));
    }
}
