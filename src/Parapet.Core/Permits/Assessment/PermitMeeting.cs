using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits.Advice;
using Parapet.Core.Permits.Rules;

namespace Parapet.Core.Permits.Assessment;

/// <summary>Assesses the permits of a site together.</summary>
internal static class PermitMeeting
{
    private const int MostExplored = 3;

    /// <param name="site">The site.</param>
    /// <param name="notes">Takes the warnings and assumptions.</param>
    /// <param name="context">The limits, cancellation, progress and cache.</param>
    /// <param name="ids">The permits to assess. None means all that are not closed or rejected.</param>
    /// <param name="options">How to solve them.</param>
    /// <param name="hazards">Assesses isolations of the plant.</param>
    public static PermitAssessment Assess(
        Site site,
        Notes notes,
        AnalysisContext context,
        IReadOnlyList<string>? ids = null,
        PermitOptions? options = null,
        IHazardAssessor? hazards = null
    )
    {
        options ??= new PermitOptions();
        site = options.Now is { } now ? AsOf(site, now, notes) : site;
        var permits = Choose(site, ids);
        var index = new SiteIndex(site);
        var assessor = new PermitAssessor(index, context, options, null, hazards);
        BreachFinder.NoteStanding(new SiteView(index), notes);
        var results = InOrder.Map(permits, context, notes, (permit, own) =>
        {
            var result = assessor.Assess(permit, own, withRemedies: true);
            return Caveats.OfApplications(index, permit, own) is { } pending
                ? result with
                {
                    Cautions = [pending, .. result.Cautions],
                }
                : result;
        });

        var applied = results.SelectMany(result => result.Metrics.Keys).ToHashSet();
        var assessment = new PermitAssessment(site, results)
        {
            Equipment = index.EquipmentOf([.. site.Barriers.Where(barrier => applied.Contains(barrier.Name))]),
        };
        return options.Depth == Depth.Report
            ? assessment with
            {
                Charts = ChartsOf(assessment.WorstFirst, assessor, context),
            }
            : assessment;
    }

    private static Site AsOf(Site site, DateTimeOffset now, Notes notes)
    {
        var permits = new List<Permit>();
        foreach (var permit in site.Permits)
        {
            permits.Add(permit.AsOf(now));
            List<string> overrun =
            [
                .. permits[^1].Isolates.Where(isolation => isolation.Overdue).Select(isolation => isolation.Equipment),
            ];
            if (overrun.Count > 0)
            {
                notes.Warn(
                    "isolation-overrun",
                    permit.Id,
                    $"Its isolation of {Words.FirstFew(overrun)} is past its planned end and not restored, so it "
                        + "counts with no end."
                );
            }

            if (permit.IsOpen && permit.Status != PermitStatus.Expired && permit.To <= now)
            {
                notes.Warn(
                    "window-passed",
                    permit.Id,
                    $"It ended at {site.Clock.Format(permit.To)}, so no work may be done under it. Close it, or apply "
                        + "again."
                );
            }
        }

        return site with
        {
            Permits = permits,
        };
    }

    private static List<Permit> Choose(Site site, IReadOnlyList<string>? ids)
    {
        if (ids is null or [])
        {
            return [.. site.Permits.Where(permit => permit.IsOpen)];
        }

        var byId = site.Permits.ToDictionary(permit => permit.Id);
        var permits = new List<Permit>();
        foreach (var id in ids.Distinct())
        {
            if (!byId.TryGetValue(id, out var permit))
            {
                throw new InputException($"there is no permit {Words.Quote(id)}; {Spelling.Hint(id, byId.Keys)}");
            }

            permits.Add(permit);
        }

        return permits;
    }

    private static Dictionary<string, PermitExhibits> ChartsOf(
        IReadOnlyList<PermitResult> worstFirst,
        PermitAssessor assessor,
        AnalysisContext context
    )
    {
        var found = new PermitExhibits?[Math.Min(worstFirst.Count, PermitAssessment.MostDrawn)];
        InOrder.For(found.Length, context, rank =>
        {
            if (worstFirst[rank].Metrics.Values.Any(metrics => metrics.Count > 0))
            {
                found[rank] = assessor.Charts(worstFirst[rank].Permit, isExplored: rank < MostExplored);
            }
        });

        var charts = new Dictionary<string, PermitExhibits>();
        for (var rank = 0; rank < found.Length; rank++)
        {
            if (found[rank] is { } ofPermit)
            {
                charts[worstFirst[rank].Permit.Id] = ofPermit;
            }
        }

        return charts;
    }
}
