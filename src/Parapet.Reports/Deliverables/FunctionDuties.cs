using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Deliverables;

/// <summary>What one scenario or hazard asks of a trip.</summary>
/// <param name="Source">The name of the scenario or the hazard.</param>
/// <param name="Consequence">What it is, in words.</param>
/// <param name="Scenario">Null for a hazard of the plant.</param>
/// <param name="Need">The requirement; null if the scenario has no tolerable frequency.</param>
internal sealed record Duty(string Source, string? Consequence, HazardScenario? Scenario, TripRequirement? Need);

/// <summary>The duties of each function, and of each trip that has no function yet, by its name.</summary>
internal sealed class FunctionDuties
{
    private readonly OrderedDictionary<string, List<Duty>> duties = [];

    public FunctionDuties(StudyAssessment results)
    {
        foreach (var (name, result) in results.Scenarios.Results)
        {
            var needs = results.Requirements.ByScenario.GetValueOrDefault(name);
            foreach (var trip in result.Trips.Select(use => use.Trip))
            {
                var duty = new Duty(name, result.Scenario.Consequence, result.Scenario, needs?[trip.Tag]);
                Add(trip.Function ?? trip.Tag, duty);
            }
        }

        foreach (var (name, trips) in results.Lopa)
        {
            var hazard = results.Plant?.Results[name].Hazard;
            foreach (var (tag, need) in trips)
            {
                Add(need.Function ?? tag, new Duty(name, hazard?.Description ?? hazard?.EventText, null, need));
            }
        }
    }

    public IEnumerable<string> Trips => duties.Keys;

    public IReadOnlyList<Duty> Of(string trip) => duties.GetValueOrDefault(trip) ?? [];

    /// <summary>The duty that asks most; null if none has a requirement.</summary>
    public Duty? Strictest(string trip) =>
        Of(trip).Where(duty => duty.Need is not null).MinBy(duty => duty.Need?.RequiredPfd);

    /// <summary>Whether the function meets its own target and all that is required of it, in a few words.</summary>
    public Cell Verdict(FunctionResult result)
    {
        var worst = Of(result.Function.Name).Max(duty => duty.Need?.Verdict);
        if (result.MeetsTarget == false)
        {
            return new Cell("misses its target").In(Tone.Bad);
        }

        if (worst >= TripVerdict.FallsShort)
        {
            return new Cell("not enough for a scenario").In(Tone.Bad);
        }

        if (result.MetOnlyOnPaper)
        {
            return new Cell("met only on paper").In(Tone.Bad);
        }

        if (worst == TripVerdict.NotShown)
        {
            return new Cell("not shown for a scenario").In(Tone.Bad);
        }

        var isJudged = result.MeetsTarget == true || worst is not null;
        return isJudged ? new Cell("met").In(Tone.Good) : new Cell("no target").In(Tone.Caution);
    }

    public List<string> Missed(FunctionAssessment functions) =>
        [.. functions.Results.Keys.Where(name => Verdict(functions.Results[name]).Tone == Tone.Bad)];

    private void Add(string trip, Duty duty)
    {
        duties.TryAdd(trip, []);
        duties[trip].Add(duty);
    }
}
