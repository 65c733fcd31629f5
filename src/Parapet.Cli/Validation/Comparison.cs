namespace Parapet.Cli.Validation;

internal enum Agreement
{
    /// <summary>Within the rounding of the value of reference.</summary>
    Agrees,
    MoreCautious,
    LessCautious,

    /// <summary>An explained difference that has no safe side.</summary>
    Differs,
    Fails,
}

/// <summary>Parapet's value beside the value of reference.</summary>
/// <param name="Ours">Parapet's value in the source's form, or why there is none.</param>
/// <param name="Difference">Parapet's less the source's; empty for words.</param>
/// <param name="Agreement">The finding.</param>
internal sealed record Comparison(string Ours, string Difference, Agreement Agreement)
{
    /// <param name="check">The value of reference, with its tolerance.</param>
    /// <param name="result">What the lookup gave.</param>
    /// <param name="basis">A published figure is rounded, so Parapet's gets one more digit.</param>
    public static Comparison Of(ReferenceValue check, string result, Basis basis)
    {
        var accepted = Matches(result, check.Expected ?? check.Value, check.Within);
        var agrees = Matches(result, check.Value, null);
        if (Printed.Parse(check.Value) is not { } figure || figure.Convert(result) is not { } ours)
        {
            return new Comparison(result, "", AgreementOf(check, accepted, agrees, isHigher: result == "yes"));
        }

        var more =
            basis == Basis.Published
                ? Math.Max(1, (Printed.Parse(check.Expected ?? "")?.Decimals ?? 0) - figure.Decimals)
                : 0;
        return new Comparison(
            figure.Show(ours, more),
            figure.Difference(ours, more),
            AgreementOf(check, accepted, agrees, ours > figure.Value)
        );
    }

    private static bool Matches(string result, string reference, string? within) =>
        Printed.Parse(reference) is { } figure
            ? figure.Convert(result) is { } ours
                && Math.Abs(ours - figure.Value) <= (Printed.Parse(within ?? "")?.Value ?? figure.Rounding)
            : result == reference;

    private static Agreement AgreementOf(ReferenceValue check, bool accepted, bool agrees, bool isHigher)
    {
        if (!accepted)
        {
            return Agreement.Fails;
        }

        if (agrees)
        {
            return Agreement.Agrees;
        }

        return check.Caution switch
        {
            Caution.Neither => Agreement.Differs,
            Caution.Higher when isHigher => Agreement.MoreCautious,
            Caution.Lower when !isHigher => Agreement.MoreCautious,
            _ => Agreement.LessCautious,
        };
    }
}
