using Parapet.Core.Findings;

namespace Parapet.Core.Plants.Model;

/// <summary>The words of event names and equations.</summary>
internal static class EventWords
{
    private static readonly string[] Phases = ["", "gas", "liquid"];
    private static readonly string[] Variables =
    [
        "flow",
        "pressure",
        "temperature",
        "level",
        "composition",
        "interface",
    ];
    private static readonly string[] DeviationWords = ["none", "low", "high", "full", "some", "reverse"];

    public static IReadOnlyList<Phase> BothPhases { get; } = [Phase.Gas, Phase.Liquid];

    public static string Text(this Phase phase) => Phases[(int)phase];

    public static string Text(this Variable variable) => Variables[(int)variable];

    public static string Text(this Word word) => DeviationWords[(int)word];

    public static Phase? AsPhase(string text)
    {
        var index = Find(Phases, text);
        return index > 0 ? (Phase)index : null;
    }

    /// <summary>"Interface" is left out, since a study may use that word for a port or a failure mode.</summary>
    public static bool IsVariable(string text) => Find(Variables, text) is >= 0 and < (int)Variable.Interface;

    public static bool IsInterface(string text) => Find(Variables, text) == (int)Variable.Interface;

    /// <summary>Whether it is a height inside a vessel, which no line has.</summary>
    public static bool IsHeight(this Variable variable) => variable is Variable.Level or Variable.Interface;

    public static Variable ParseVariable(string text) =>
        Find(Variables, text) >= 0
            ? (Variable)Find(Variables, text)
            : throw new FormatException($"{Words.Quote(text)} is not a variable; {Spelling.Hint(text, Variables)}");

    public static Word ParseWord(string text, Variable variable)
    {
        var index = Find(DeviationWords, text);
        return index >= 0 && WordsOf(variable).Contains((Word)index)
            ? (Word)index
            : throw new FormatException(
                $"{variable.Text()} cannot be {Words.Quote(text)}; write "
                    + $"{Words.List(WordsOf(variable).Select(Text), "or")}"
            );
    }

    public static Word[] WordsOf(Variable variable) =>
        variable switch
        {
            Variable.Flow => [Word.None, Word.Low, Word.High, Word.Some, Word.Reverse],
            Variable.Level or Variable.Interface => [Word.None, Word.Low, Word.High, Word.Full],
            Variable.Composition => [Word.None, Word.Low, Word.High, Word.Some],
            _ => [Word.Low, Word.High],
        };

    /// <summary>The deviations that cannot hold at the same time as this one (Harris's Table 9.2).</summary>
    public static Word[] Contraries(this Word word) =>
        word switch
        {
            Word.None or Word.Low => [Word.High, Word.Full],
            Word.High => [Word.None, Word.Low, Word.Reverse],
            Word.Full => [Word.None, Word.Low],
            Word.Reverse => [Word.High],
            _ => [],
        };

    public static Word Opposite(this Word word) => word is Word.Low or Word.None ? Word.High : Word.Low;

    /// <summary>
    /// Only flow and composition differ by phase. A level is the liquid's, and the phases share a pressure and a
    /// temperature.
    /// </summary>
    public static bool HasPhases(this Variable variable) => variable is Variable.Flow or Variable.Composition;

    public static string[] Split(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static int Find(string[] names, string text) =>
        Array.FindIndex(names, name => name.Equals(text, StringComparison.OrdinalIgnoreCase));
}

/// <summary>The failure modes that the method itself gives a meaning.</summary>
internal static class Modes
{
    public const string Blocked = "blocked";
    public const string PartBlocked = "part-blocked";
    public const string Leak = "leak";
    public const string InLeak = "in-leak";
    public const string Fire = "fire";
    public const string Burst = "burst";
    public const string Stopped = "stopped";
    public const string RunsOn = "runs-on";
    public const string Stuck = "stuck";
    public const string FailedHigh = "failed-high";
    public const string FailedLow = "failed-low";
    public const string SetHigh = "set-high";
    public const string SetLow = "set-low";
    public const string FailDanger = "fail-danger";
    public const string FailSafe = "fail-safe";
    public const string NoResponse = "no-response";
    public const string WrongAction = "wrong-action";
    public const string Overloaded = "overloaded";
    public const string Frozen = "frozen";
    public const string Demand = "demand";
    public const string Lost = "lost";

    public static string Failed(Word way) => way == Word.High ? FailedHigh : FailedLow;

    public static string Set(Word way) => way == Word.High ? SetHigh : SetLow;
}
