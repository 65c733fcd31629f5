using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;
using Parapet.Formats.Text;

namespace Parapet.Desk.Permits;

/// <summary>Tidies an application from a form or the API, and refuses it with everything that is wrong in it.</summary>
internal static class ApplicationCheck
{
    public const int MostIsolations = 20;
    private const string Unnumbered = "this application";
    private const int MostWords = 30;

    // Hours that have passed would widen the limit while adding none of the risk that is still ahead.
    private const int MostMinutesPast = 15;

    public static Application Accept(Application typed, Board board, DateTimeOffset now)
    {
        var application = Tidy(typed);
        List<string> faults =
        [
            .. SiteChecks
                .Check(board.Site, application.ToPermit(Unnumbered))
                .Select(problem => Sentence(problem.Message)),
        ];
        if (application.Description.Length == 0)
        {
            faults.Add("Describe the work.");
        }

        if (application.From < now.AddMinutes(-MostMinutesPast) || application.To <= now)
        {
            faults.Add(
                $"The work starts in the past, at {board.Clock.Format(application.From)}. It is now "
                    + $"{board.Clock.Format(now)}."
            );
        }

        if (application.Isolates.Any(isolation => isolation.From < application.From || isolation.To > application.To))
        {
            faults.Add("An isolation lies outside the time of the work. Make the permit cover it.");
        }

        if (
            application.Isolates.Any(isolation =>
                isolation is { From: not null, FromEvent: not null } or { To: not null, ToEvent: not null }
            )
        )
        {
            faults.Add("An isolation starts or ends at a time or at an event. Give one of them.");
        }

        var known = board.Index.Known;
        faults.AddRange([.. Misspelt(application.Work, known.Work), .. Misspelt(application.Risks, known.Risks)]);
        faults.AddRange(Misspelt(application.Measures, known.Measures));
        return faults.Count == 0 ? application : throw RefusalException.Invalid(string.Join('\n', faults));
    }

    /// <summary>
    /// Assesses an application that is not saved, in place of the permit that it would change, if any.
    /// </summary>
    public static Dossier Preview(this Board board, Application typed, string? id, DateTimeOffset now)
    {
        var application = Accept(typed, board, now);
        return new Dossier(application, board.Assess(application.ToPermit(id ?? Unnumbered)));
    }

    // These words select the barriers, so a slip in one would leave a barrier out.
    private static IEnumerable<string> Misspelt(IReadOnlyList<string> given, IReadOnlyList<string> known) =>
        BarrierWords
            .Slips(given, known)
            .DistinctBy(slip => slip.Given)
            .Select(slip =>
                $"{Words.Quote(slip.Given)} is close to {Words.Quote(slip.Meant)}, which the study knows. Choose that, "
                + "or use other words."
            );

    private static string Sentence(string problem)
    {
        var plain = problem.Replace($"permit {Words.Quote(Unnumbered)}", "the application", StringComparison.Ordinal);
        return char.ToUpperInvariant(plain[0]) + plain[1..] + (plain.EndsWith('?') ? "" : ".");
    }

    private static Application Tidy(Application typed) =>
        typed with
        {
            Description = TypedText.Line(typed.Description, "The description"),
            From = typed.From.WholeSecond(),
            To = typed.To.WholeSecond(),
            Work = Several(typed.Work, "The kind of work"),
            Area = Name(typed.Area, "The area"),
            Installation = Name(typed.Installation, "The installation"),
            Module = Name(typed.Module, "The module"),
            Deck = Name(typed.Deck, "The deck"),
            Zone = Name(typed.Zone, "The zone"),
            Risks = Several(typed.Risks, "A risk"),
            Measures = Several(typed.Measures, "A measure"),
            Precautions = TypedText.Note(typed.Precautions, "The text on precautions") is { Length: > 0 } text
                ? text
                : null,
            Reference = Name(typed.Reference, "The reference"),
            Isolates =
                typed.Isolates?.Count <= MostIsolations
                    ? [.. typed.Isolates.Select(Tidy)]
                    : throw RefusalException.Invalid($"Give the isolations as a list of at most {MostIsolations}."),
        };

    private static PlannedIsolation Tidy(PlannedIsolation? typed) =>
        new(
            Name(typed?.Equipment, "The isolated item")
                ?? throw RefusalException.Invalid("Say what each isolation takes out of service.")
        )
        {
            From = typed!.From?.WholeSecond(),
            To = typed.To?.WholeSecond(),
            FromEvent = Name(typed.FromEvent, "The event"),
            ToEvent = Name(typed.ToEvent, "The event"),
            Countermeasure = Name(typed.Countermeasure, "The countermeasure"),
        };

    private static string? Name(string? typed, string field) =>
        Names.Canonical(TypedText.Line(typed, field)) is { Length: > 0 } name ? name : null;

    private static List<string> Several(IReadOnlyList<string>? typed, string field) =>
        typed?.Count <= MostWords
            ? [.. typed.Select(word => Name(word, field)).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase)]
            : throw RefusalException.Invalid(
                $"Give the kinds of work, the risks and the measures each as a list of at most {MostWords}."
            );
}
