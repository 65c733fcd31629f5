using System.Globalization;
using Parapet.Core.Findings;

namespace Parapet.Core.Plants.Model;

/// <summary>An event as a user names it: a deviation, perhaps with an order, or a failure.</summary>
internal sealed record EventName(string Tag, Deviation? Deviation, string? Mode, int? Order = null)
{
    private const string Forms =
        "write a deviation such as 'C2 pressure high' or 'L2 gas flow some', or a failure such as 'V3 open'";

    public static EventName Of(Deviation deviation, int? order = null) => new(deviation.Tag, deviation, null, order);

    /// <summary>Reads <c>TAG [phase] variable [component] word [(order)]</c> or <c>TAG mode</c>.</summary>
    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static EventName Parse(string text)
    {
        var (words, order) = SplitOrder(text);
        if (words is [var tag, var mode] && !EventWords.IsVariable(mode))
        {
            return order is null
                ? new(tag, null, mode.ToLowerInvariant())
                : throw new FormatException($"a failure has no order; write {Words.Quote($"{tag} {mode}")}");
        }

        if (words.Length < 3 || EventWords.IsVariable(words[^1]))
        {
            throw new FormatException($"{Words.Quote(text)} is not an event; {Forms}");
        }

        var variable = ReadVariable(words[..^1]);
        return Of(variable.Is(EventWords.ParseWord(words[^1], variable.Variable)), order);
    }

    /// <summary>Reads a deviation that has no order.</summary>
    public static Deviation ParseDeviation(string text) =>
        Parse(text) is { Deviation: { } deviation, Order: null }
            ? deviation
            : throw new FormatException(
                $"write a deviation with no order, such as 'C2 pressure high', not {Words.Quote(text)}"
            );

    /// <summary>Reads <c>TAG [phase] variable [component]</c>.</summary>
    public static ProcessVariable ParseVariable(string text) =>
        EventWords.Split(text) is { Length: >= 2 } words
            ? ReadVariable(words)
            : throw new FormatException(
                $"{Words.Quote(text)} is not a variable; write a tag and its variable, such as 'C1 level'"
            );

    public override string ToString() =>
        (Deviation?.ToString() ?? $"{Tag} {Mode}") + (Order is null ? "" : FormattableString.Invariant($" ({Order})"));

    private static ProcessVariable ReadVariable(string[] words)
    {
        var phase = words.Length > 2 ? EventWords.AsPhase(words[1]) : null;
        var rest = words[(phase is null ? 1 : 2)..];
        var variable = EventWords.ParseVariable(rest[0]);
        if (rest.Length > (variable.HasPhases() ? 2 : 1))
        {
            throw new FormatException(
                $"{Words.Quote(rest[^1])} is one word too many after {Words.Quote(string.Join(' ', words[..^1]))}"
            );
        }

        if (variable == Variable.Composition && rest.Length == 1)
        {
            throw new FormatException($"name the component after 'composition', as in '{words[0]} composition water'");
        }

        return new(
            words[0],
            variable,
            variable.HasPhases() ? phase ?? Phase.Any : Phase.Any,
            rest.ElementAtOrDefault(1)
        );
    }

    private static (string[] Words, int? Order) SplitOrder(string text)
    {
        var bracket = text.IndexOf('(');
        if (bracket < 0)
        {
            return (EventWords.Split(text), null);
        }

        return
            text[bracket..].TrimEnd() is ['(', .. var digits, ')']
            && int.TryParse(digits.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var order)
            ? (EventWords.Split(text[..bracket]), order)
            : throw new FormatException(
                $"the brackets in {Words.Quote(text)} must end it and hold an order, as in 'C2 level high (2)'"
            );
    }
}
