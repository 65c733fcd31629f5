using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Plants.Model;
using Parapet.Core.Quantities;
using Parapet.Desk.Barriers;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;
using Parapet.Desk.Studies;

namespace Parapet.Desk.Boards;

/// <summary>
/// The site as it stands: the study, the open permits and the state of the barriers. Many requests read one at once.
/// </summary>
internal sealed class Board
{
    private readonly LoadedStudy study;
    private readonly PermitAssessor assessor;
    private readonly DateTimeOffset now;

    public Board(
        long revision,
        LoadedStudy study,
        IReadOnlyList<PermitRecord> permits,
        IReadOnlyList<ItemState> items,
        DateTimeOffset now
    )
    {
        (Revision, this.study, this.now) = (revision, study, now);

        // The order is fixed, since it shows in an assessment, and every process must reach the same fingerprint.
        Permits = [.. permits.Where(permit => permit.IsOpen).OrderBy(permit => permit.Id, StringComparer.Ordinal)];
        Items = [.. items.OrderBy(item => item.Tag, StringComparer.Ordinal)];
        var recorded = Items.Aggregate(study.Study.Site, (site, item) => item.ApplyTo(site, study.Version));
        Site = recorded with { Permits = [.. Permits.Select(StandingOf)] };
        assessor = study.AssessorOf(Site);
    }

    public long Revision { get; }

    public string Name => study.Study.Name;

    public int StudyVersion => study.Version;

    public IReadOnlyList<Warning> StudyWarnings => study.Warnings;

    public SiteClock Clock => study.Study.Clock;

    public Plant? Plant => study.Study.Plant;

    public IReadOnlyList<PermitRecord> Permits { get; }

    public IReadOnlyList<ItemState> Items { get; }

    public Site Site { get; }

    public SiteIndex Index => assessor.Index;

    /// <summary>The isolations that count against other work and are not recorded as restored.</summary>
    public IEnumerable<IsolationSpan> StandingIsolations =>
        Site
            .Permits.Where(permit => permit.HoldsIsolations)
            .SelectMany(permit =>
                permit
                    .Isolates.Where(isolation => isolation.Restored is null)
                    .Select(isolation => isolation.SpanUnder(permit))
            );

    /// <summary>Whether a tag is equipment of a barrier, or a loop or item of the plant.</summary>
    public bool Knows(string tag) => Index.Equipment.ContainsKey(tag) || Index.PlantTags.Contains(tag);

    /// <summary>A permit as it counts against others.</summary>
    public Permit StandingOf(PermitRecord record) => record.ToPermit(now);

    /// <summary>
    /// A permit as it is assessed. The question about a suspended one is what would follow if it were released again.
    /// </summary>
    public Permit PermitOf(PermitRecord record) =>
        record.Status == PermitStatus.Suspended
            ? StandingOf(record) with
            {
                Status = PermitStatus.Released,
            }
            : StandingOf(record);

    public Dossier DossierOf(PermitRecord record) => new(record.Application, Assess(PermitOf(record)));

    /// <summary>The assessment of a permit, which need not be on the board, with all that it rests on.</summary>
    public BoardAssessment Assess(Permit permit)
    {
        var notes = new Notes();
        var result = Judge(permit, notes);
        var affected = Site
            .Permits.Where(other => result.Affects.GetValueOrDefault(other.Id) is { Touched: true })
            .ToList();
        var related = affected
            .SelectMany(other => Judge(other).Concurrent.Append(other.Id))
            .Concat(result.Concurrent)
            .ToHashSet();
        var relied = affected
            .Append(permit)
            .SelectMany(one => Index.EquipmentOf(Index.BarriersFor(one)))
            .Select(item => item.Name)
            .ToHashSet();
        var inputs = new AssessmentInputs(
            [.. Site.Permits.Where(other => other.Id != permit.Id && related.Contains(other.Id))],
            [.. Items.Where(item => relied.Contains(item.Tag) || Index.PlantTags.Contains(item.Tag))]
        );
        return new BoardAssessment(StudyVersion, result, notes.Warnings, notes.Assumptions, inputs);
    }

    /// <summary>The result alone. A permit that cannot be solved is not assessed, and does not stop the desk.</summary>
    public PermitResult Judge(Permit permit, Notes? notes = null) =>
        Solve(
            () => assessor.Assess(permit, notes ?? new Notes()),
            why => new PermitResult(Verdict.NotAssessed, $"It could not be assessed: {why}", permit)
        );

    /// <summary>
    /// The changes that would clear a permit's warning, none of them before the next quarter of an hour.
    /// </summary>
    public IReadOnlyList<Remedy> RemediesFor(Permit permit, DateTimeOffset present) =>
        Solve(() => assessor.Remedies(permit, present.NextMultipleOf(TimeSpan.FromMinutes(15))), _ => []);

    /// <summary>A permit's result as it would be with a remedy.</summary>
    public PermitResult Try(Permit permit, Remedy remedy)
    {
        var changed = remedy.ApplyTo(Site.With(permit));
        return study.AssessorOf(changed).Assess(changed.Permits.First(other => other.Id == permit.Id), new Notes());
    }

    public IReadOnlyList<IsolationCase> WhatIfs(Permit permit) => Solve(() => assessor.WhatIfs(permit), _ => []);

    public IReadOnlyList<Sensitivity> Sensitivities(Permit permit) =>
        Solve(() => assessor.Sensitivities(permit, most: 2), _ => []);

    private static T Solve<T>(Func<T> solve, Func<string, T> otherwise)
    {
        try
        {
            return solve();
        }
        catch (Exception fault)
        {
            // Even a defect in a solver must not keep people from recording a deviation or suspending work.
            var cause = fault.GetBaseException();
            return otherwise(
                cause is InputException or LimitException
                    ? cause.Message
                    : $"Parapet failed with {cause.GetType().Name}."
            );
        }
    }
}
