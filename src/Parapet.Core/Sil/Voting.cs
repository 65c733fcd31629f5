using System.Globalization;
using System.Text.RegularExpressions;
using Parapet.Core.Findings;

namespace Parapet.Core.Sil;

/// <summary>MooN: M of the N channels must work.</summary>
/// <param name="Needed">M.</param>
/// <param name="Channels">N.</param>
/// <param name="Diagnostic">1oo2D: diagnostics switch a faulty channel out.</param>
internal readonly partial record struct Voting(int Needed, int Channels, bool Diagnostic = false)
{
    public static Voting Single => new(1, 1);

    /// <summary>How many dangerous channel failures defeat the vote.</summary>
    public int FaultsToFail => Channels - Needed + 1;

    public bool IsRedundant => Needed < Channels;

    /// <summary>Reads "2oo3" or "1oo2D".</summary>
    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static Voting Parse(string text)
    {
        var match = Form().Match(text.Trim());
        if (!match.Success)
        {
            throw new FormatException(
                $"{Words.Quote(text)} is not a voting; write it like 1oo1, 2oo3 or 1oo2D, with the letter o"
            );
        }

        var voting = new Voting(Number(match.Groups[1]), Number(match.Groups[2]), match.Groups[3].Length > 0);
        return voting switch
        {
            { Needed: 0 } or { Channels: 0 } => throw new FormatException(
                $"the voting {voting} needs no channel or has none; both numbers must be 1 or more"
            ),
            _ when voting.Needed > voting.Channels => throw new FormatException(
                $"the voting {voting} needs more channels than it has; did you mean "
                    + $"{new Voting(voting.Channels, voting.Needed)}?"
            ),
            { Diagnostic: true } and not { Needed: 1, Channels: 2 } => throw new FormatException(
                $"{voting} is not defined; the only voting with a D is 1oo2D"
            ),
            _ => voting,
        };

        static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);
    }

    public override string ToString() => FormattableString.Invariant($"{Needed}oo{Channels}{(Diagnostic ? "D" : "")}");

    [GeneratedRegex(
        "^([0-9]{1,9}) *(?:oo|out of) *([0-9]{1,9})(d?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Form();
}
