using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;

namespace Parapet.Core.Studies;

/// <summary>
/// The plant's hazards during a permit's work, with loops and their items isolated or failed. Thread-safe.
/// </summary>
/// <param name="models">The hazards. They are synthesised only if a permit needs them.</param>
/// <param name="plant">What they are synthesised from, if permits are to be remembered by it.</param>
internal sealed class PlantExposure(Lazy<IReadOnlyList<HazardModel>> models, Plant? plant = null) : IHazardAssessor
{
    private const int MostRemembered = 20_000;
    private const int MostNamed = 3;

    // The search for causes and remedies asks for the same stretches again and again.
    private readonly Cache<FrequencyRequest, double> frequencies = new(MostRemembered);
    private readonly Cache<HazardModel, Notes> caveats = new();
    private readonly Lazy<HashSet<string>> tags = new(() => TagsIn(models.Value));

    public IReadOnlyList<object?>? Inputs => plant is null && models.Value.Count > 0 ? null : [plant];

    public static PlantExposure Of(Plant? plant, AnalysisContext context) =>
        new(new(() => plant is null ? [] : HazardModel.Of(plant, context)), plant);

    public bool DependsOn(string tag) => tags.Value.Contains(tag);

    public IReadOnlyDictionary<string, HazardExposure> Assess(PlantOutage outage, Notes notes)
    {
        var stretches = Stretches(outage);
        var exposures = new OrderedDictionary<string, HazardExposure>();
        foreach (var model in models.Value)
        {
            exposures[model.Hazard.Name] = Expose(model, stretches, outage);
            NoteUntestedTrips(model, stretches, notes);
            notes.Add(caveats.GetOrAdd(model, CaveatsOf));
        }

        if (plant?.OperatingModes.Count > 0)
        {
            notes.Warn(
                "operating-mode-averaged",
                outage.Permit.Id,
                "Its hazards are weighted by the long-run share of each operating mode. That is optimistic if the work "
                    + "is done during one, such as a start-up."
            );
        }

        return exposures;
    }

    /// <summary>The stretches of the work, in each of which the same things are out of service.</summary>
    internal static List<WhatIf> Stretches(PlantOutage outage)
    {
        var permit = outage.Permit;
        SortedSet<DateTimeOffset> edges = [permit.From, permit.To];
        foreach (var span in outage.Isolations)
        {
            edges.UnionWith([span.From, span.To ?? permit.To]);
        }

        List<DateTimeOffset> inWork = [.. edges.GetViewBetween(permit.From, permit.To)];
        var stretches = new List<WhatIf>();
        for (var i = 1; i < inWork.Count; i++)
        {
            var period = new Period(inWork[i - 1], inWork[i]);
            var isolated = outage.Isolations.Where(span => span.Overlaps(period.From, period.To));
            stretches.Add(Stretch(period, [.. isolated.Select(span => span.Equipment), .. outage.Failed]));
        }

        return stretches;
    }

    private static HashSet<string> TagsIn(IReadOnlyList<HazardModel> models)
    {
        var found = new HashSet<string>();
        foreach (var basic in models.SelectMany(model => model.Worst.Events.Concat(model.Compiled.Events)))
        {
            foreach (var loop in basic.Loops)
            {
                found.UnionWith([loop.Tag, .. loop.Items]);
            }
        }

        return found;
    }

    private static Notes CaveatsOf(HazardModel model)
    {
        var notes = new Notes();
        PlantWarnings.OfModel(model, notes);
        notes.Assume(
            "A hazard's probability during work is optimistic wherever its synthesised tree is. Its synthesis says "
                + "where."
        );
        return notes;
    }

    private static WhatIf Stretch(Period period, IReadOnlyList<string> outOfService) =>
        new()
        {
            Window = (period.From, Duration.FromHours(period.Hours)),
            OutOfService = new SortedSet<string>(outOfService, StringComparer.Ordinal),
        };

    private static string? Doubt(HazardModel model, List<WhatIf> stretches, double worst, double limit)
    {
        if (model.Tree is null)
        {
            return "no cause of it was found, so its model may be incomplete";
        }

        if (model.Doubts is [var first, ..])
        {
            return first.Reason;
        }

        if (worst > limit)
        {
            return $"it is {Words.Scientific(worst)} at worst, by unreviewed chains or a function in several loops";
        }

        // A protection that is out of service throughout needs no figure.
        var needed = model.Unquantified.Where(basic =>
            basic.Roles != EventRoles.Disables || stretches.Exists(stretch => stretch.UnavailabilityOf(basic) is null)
        );
        List<string> missing = [.. needed.Select(basic => basic.Name).Distinct()];
        return missing.Count > 0 ? $"there are no data for {Words.FirstFew(missing, MostNamed)}" : null;
    }

    private static void NoteUntestedTrips(HazardModel model, List<WhatIf> stretches, Notes notes)
    {
        foreach (var basic in model.Compiled.Matters)
        {
            if (
                basic.Unavailability is { Period: > 0 } curve
                && basic.Loops.All(loop => loop.LastTested is null)
                && !stretches.TrueForAll(stretch => stretch.OutOfService.Contains(basic.Fault.Tag))
            )
            {
                notes.Assume(
                    $"No last_tested is given for {basic.Name}, so during work it has its PFDavg of "
                        + $"{Words.Scientific(curve.Mean)}. That is optimistic shortly before a test, when it reaches "
                        + $"its peak of {Words.Scientific(curve.Peak)}."
                );
            }
        }
    }

    private HazardExposure Expose(HazardModel model, List<WhatIf> stretches, PlantOutage outage)
    {
        var work = new Period(outage.Permit.From, outage.Permit.To);
        var probability = During(model.Compiled, stretches);
        var baseline = During(model.Compiled, [Stretch(work, outage.Failed)]);
        if ((model.Hazard.TolerableDuringWork ?? model.Hazard.Tolerable) is not { } tolerable)
        {
            return new HazardExposure(probability, baseline, null);
        }

        var limit = Probability.FromHazard(tolerable.PerHour * work.Hours);
        var peak = stretches.Max(stretch => Frequency(model.Compiled, stretch));
        var doubt = probability > limit ? null : Doubt(model, stretches, During(model.Worst, stretches), limit);
        return new HazardExposure(probability, baseline, limit, doubt)
        {
            PeakRatio = peak > 0 ? Math.Min(double.MaxValue, peak / tolerable.PerHour) : 0,
        };
    }

    private double During(CompiledHazard hazard, List<WhatIf> stretches) =>
        Probability.FromHazard(
            stretches.Sum(stretch => Frequency(hazard, stretch) * (stretch.Window?.Length.Hours ?? 0))
        );

    private double Frequency(CompiledHazard hazard, WhatIf stretch)
    {
        var request = new FrequencyRequest(
            hazard,
            stretch.Window?.From,
            stretch.Window?.Length,
            string.Join('\n', stretch.OutOfService)
        );
        return frequencies.GetOrAdd(request, _ => hazard.Frequency(stretch));
    }

    private sealed record FrequencyRequest(
        CompiledHazard Hazard,
        DateTimeOffset? From,
        Duration? Length,
        string OutOfService
    );
}
