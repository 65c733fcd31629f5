using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;
using Parapet.Formats.Text;

namespace Parapet.Desk.Permits;

/// <summary>Tidies an application from a form or the API, and refuses it with everything that is wrong in it.</summary>
internal static class ApplicationCheck
{
    public const int MostIsolations = 500;

    /// <summary>Stands for the number of a permit that is assessed before it is saved.</summary>
    public const string Unnumbered = "this application";
    private const int MostWords = 30;

    // Hours that have passed would widen the limit while adding none of the risk that is still ahead.
    private const int MostMinutesPast = 15;

    /// <summary>An application for work that is still ahead.</summary>
    public static Application Accept(Application typed, Board board, DateTimeOffset now)
    {
        var application = Tidy(typed, board);
        var faults = FaultsIn(application, board, PermitStatus.Applied);
        if (application.From < now.AddMinutes(-MostMinutesPast) || application.To <= now)
        {
            faults.Add(
                $"The work starts in the past, at {board.Clock.Format(application.From)}. It is now "
                    + $"{board.Clock.Format(now)}."
            );
        }

        return faults.Count == 0 ? application : throw RefusalException.Invalid(string.Join('\n', faults));
    }

    /// <summary>One whose work may have begun: it is extended, or mirrored from another system.</summary>
    public static Application AcceptBegun(Application typed, Board board)
    {
        var application = Tidy(typed, board);
        var faults = FaultsIn(application, board, PermitStatus.Active);
        return faults.Count == 0 ? application : throw RefusalException.Invalid(string.Join('\n', faults));
    }

    private static List<string> FaultsIn(Application application, Board board, PermitStatus status)
    {
        var problems = SiteChecks.Check(board.Site, application.ToPermit(Unnumbered) with { Status = status });
        List<string> faults = [.. problems.Select(problem => Sentence(problem.Message))];
        if (application.Description.Length == 0)
        {
            faults.Add("Describe the work.");
        }

        if (application.Isolates.Any(isolation => isolation.From < application.From || isolation.To > application.To))
        {
            faults.Add("An isolation lies outside the time of the work. Make the permit cover it.");
        }

        if (application.Isolates.Any(HasTimeAndEvent))
        {
            faults.Add("An isolation starts or ends at a time or at an event. Give one of them.");
        }

        var known = board.Index.Known;
        faults.AddRange(Misspelt(application.Work, known.Work));
        faults.AddRange(Misspelt(application.Risks, known.Risks));
        faults.AddRange(Misspelt(application.Measures, known.Measures));
        return faults;
    }

    private static bool HasTimeAndEvent(PlannedIsolation isolation) =>
        isolation is { From: not null, FromEvent: not null } or { To: not null, ToEvent: not null };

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

    private static Application Tidy(Application typed, Board board)
    {
        var precautions = TypedText.Note(typed.Precautions, "The text on precautions");
        return typed with
        {
            Description = TypedText.Line(typed.Description, "The description"),
            From = typed.From.WholeSecond(),
            To = typed.To.WholeSecond(),
            DailyHours = TidyHours(TypedText.Line(typed.DailyHours, "The daily hours")),
            Work = Several(typed.Work, "The kind of work"),
            Area = Name(typed.Area, "The area"),
            Installation = Name(typed.Installation, "The installation"),
            Module = Name(typed.Module, "The module"),
            Deck = Name(typed.Deck, "The deck"),
            Zone = Name(typed.Zone, "The zone"),
            Risks = Several(typed.Risks, "A risk"),
            Measures = Several(typed.Measures, "A measure"),
            Precautions = precautions.Length > 0 ? precautions : null,
            Reference = Name(typed.Reference, "The reference"),
            Isolates = OneForEachItem(typed.Isolates, board),
        };
    }

    private static string? TidyHours(string typed)
    {
        try
        {
            return typed.Length == 0 ? null : DailyHours.Parse(typed).ToString();
        }
        catch (FormatException fault)
        {
            throw RefusalException.Invalid($"The daily hours: {fault.Message}.");
        }
    }

    // A group is stored as its members, so a later study cannot change what a released permit has taken out.
    private static List<PlannedIsolation> OneForEachItem(IReadOnlyList<PlannedIsolation>? typed, Board board)
    {
        var tooMany = RefusalException.Invalid($"Give the isolations as a list of at most {MostIsolations} items.");
        List<PlannedIsolation> isolations = [];
        foreach (var isolation in (typed ?? throw tooMany).Select(Tidy))
        {
            var group = board.Knows(isolation.Equipment)
                ? null
                : board.Groups.FirstOrDefault(one => one.Name == isolation.Equipment);
            isolations.AddRange(
                (group?.Members ?? [isolation.Equipment]).Select(tag => isolation with { Equipment = tag })
            );
            if (isolations.Count > MostIsolations)
            {
                throw tooMany;
            }
        }

        return isolations;
    }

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
