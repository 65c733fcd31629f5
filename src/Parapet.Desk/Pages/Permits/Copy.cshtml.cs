using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using Parapet.Core.Permits;
using Parapet.Desk.Assessments;
using Parapet.Desk.Barriers;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages.Permits;

/// <summary>Items that must be back in service by a time within the work, for the assessment to hold.</summary>
internal sealed record Deadline(DateTimeOffset At, string Permit, IReadOnlyList<string> Tags);

/// <summary>
/// The copy that is printed and kept at the worksite. It holds all that the permit's page says of the risk.
/// </summary>
internal sealed class CopyPage(DeskDb db, DecisionOffice decisions, AssessmentOffice assessments) : BoardPage
{
    public PermitRecord Permit { get; private set; } = null!;

    public Decision? Release { get; private set; }

    /// <summary>Null while it is pending, and once the permit is over.</summary>
    public BoardAssessment? Assessment { get; private set; }

    /// <summary>Why the work may not go on at the time of printing; null if it may.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>Whether the only thing against the work is that its hour has not come.</summary>
    public bool IsEarly { get; private set; }

    public IReadOnlyList<IsolationSpan> OtherIsolations { get; private set; } = [];

    public IReadOnlyList<BarrierItem> Deviations { get; private set; } = [];

    public IReadOnlyList<Deadline> Deadlines { get; private set; } = [];

    /// <summary>What heads every sheet.</summary>
    public string Label =>
        $"Work permit {Permit.Id} · version {Permit.Version}{(Obstacle is null ? "" : $" · {Caveat}")}";

    public string Caveat => IsEarly ? "MAY NOT START YET" : "NOT VALID FOR WORK";

    public async Task OnGetAsync(string id)
    {
        Permit = await Board.FindAsync(db, id);
        Release = (await decisions.ListAsync(Permit)).LastOrDefault(decision => decision.Ruling.AllowsWork());
        if (Permit.Status.IsLive())
        {
            Assessment = (await assessments.DossierIfReadyAsync(Board, Permit))?.Assessment;
            FindSurroundings(Board.PermitOf(Permit));
        }

        Obstacle = FindObstacle();
    }

    /// <summary>
    /// The style that puts a label in the margin of each printed sheet. Only a style can, and the content policy allows
    /// none inside the page. Every character is escaped, so the label stays text.
    /// </summary>
    public IActionResult OnGetStyle(string? label)
    {
        var runes = TypedText.Note(label, "The label").EnumerateRunes();
        var escaped = string.Concat(
            runes.Select(rune => string.Create(CultureInfo.InvariantCulture, $"\\{rune.Value:x6}"))
        );
        return Content(
            $$"""@page { @bottom-left { content: "{{escaped}}"; font: bold 9pt sans-serif; } }""",
            "text/css"
        );
    }

    private string? FindObstacle()
    {
        if (!Permit.Status.AllowsWork())
        {
            return $"This permit is {Permit.Status.Word()}.";
        }

        if (Assessment is null || Board.IsPending(Permit))
        {
            return "Its assessment is pending. Print it again when that is finished.";
        }

        var start = Permit.Application.From;
        if (Permit.ObstacleToWork(Period.Later(Now, start)) is { } obstacle)
        {
            return obstacle;
        }

        IsEarly = Now < start || Permit.OutsideDailyHours(Now, Clock) is not null;
        return Now < start
            ? $"The work may not start before {Clock.Format(start)}."
            : Permit.OutsideDailyHours(Now, Clock);
    }

    // What the assessment relies on, and whatever else is impaired where the crew stands.
    private void FindSurroundings(Permit work)
    {
        var tags = Board.Solver.InputsOf(work).Tags.ToHashSet();
        tags.UnionWith(
            Board.Site.Equipment.Where(item => Board.Site.Areas.Overlap(item.Area, work.Area)).Select(item => item.Name)
        );
        Deviations = [.. Board.BarrierItems.Where(item => item.Deviation is not null && tags.Contains(item.Tag))];

        var others = Board.StandingIsolations.Where(span => span.Permit != work.Id && tags.Contains(span.Equipment));
        OtherIsolations = [.. others.Where(span => span.Overlaps(work.From, work.To))];

        var own = work
            .Isolates.Where(isolation => isolation.Restored is null)
            .Select(isolation => isolation.SpanUnder(work));
        List<Deadline> deadlines = [];
        foreach (
            var byPermit in own.Concat(OtherIsolations).Where(span => span.To < work.To).GroupBy(span => span.Permit)
        )
        {
            var byEnd = byPermit.GroupBy(span => span.To!.Value, span => span.Equipment);
            deadlines.AddRange(byEnd.Select(ending => new Deadline(ending.Key, byPermit.Key, [.. ending])));
        }

        Deadlines = [.. deadlines.OrderBy(deadline => deadline.At)];
    }
}
