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

    public static PlantExposure Of(Plant? plant, AnalysisContext context) =>
        new(new(() => plant is null ? [] : HazardModel.Of(plant, context)), plant);

    public IReadOnlyList<object?>? Inputs => plant is null && models.Value.Count > 0 ? null : [plant];

    public bool DependsOn(string tag) =>
        models
            .Value.SelectMany(model => model.Worst.Events.Concat(model.Compiled.Events))
            .SelectMany(basic => basic.Loops)
            .Any(loop => loop.Tag == tag || loop.Items.Contains(tag));

    public IReadOnlyDictionary<string, HazardExposure> Assess(PlantOutage outage, Notes notes)
    {
        var stretches = Stretches(outage);
        var exposures = new OrderedDictionary<string, HazardExposure>();
        foreach (var model in models.Value)
        {
            exposures[model.Hazard.Name] = Expose(model, stretches, outage, notes);
            NoteUntestedTrips(model, stretches, notes);
            notes.Add(caveats.GetOrAdd(model, CaveatsOf));
        }

        return exposures;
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

    /// <summary>The stretches of the work, in each of which the same things are out of service.</summary>
    internal static List<WhatIf> Stretches(PlantOutage outage)
    {
        var from = outage.Permit.From;
        var to = outage.Permit.To;
        var edges = outage
            .Isolations.SelectMany(span => new[] { span.From, span.To ?? to })
            .Where(time => time > from && time < to)
            .Append(from)
            .Append(to)
            .Distinct()
            .Order()
            .ToList();
        return
        [
            .. edges.Zip(edges.Skip(1), (start, end) =>
                Stretch(
                    start,
                    end,
                    outage
                        .Isolations.Where(span => span.From < end && (span.To ?? to) > start)
                        .Select(span => span.Equipment)
                        .Concat(outage.Failed)
                )
            ),
        ];
    }

    private static WhatIf Stretch(DateTimeOffset start, DateTimeOffset end, IEnumerable<string> outOfService) =>
        new()
        {
            Window = (start, Duration.FromHours((end - start).TotalHours)),
            OutOfService = [.. outOfService.Distinct().Order(StringComparer.Ordinal)],
        };

    private static string? Doubt(HazardModel model, List<WhatIf> stretches, double worst, double limit)
    {
        // A protection that is out of service throughout needs no figure.
        var missing = model
            .Unquantified.Where(basic =>
                basic.Roles != EventRoles.Disables || stretches.Any(stretch => stretch.UnavailabilityOf(basic) is null)
            )
            .Select(basic => basic.Name)
            .Distinct()
            .ToList();
        return model.Tree is null ? "no cause of it was found, so its model may be incomplete"
            : worst > limit
                ? $"it is {Words.Scientific(worst)} at worst, by unreviewed chains or a function in several loops"
            : missing.Count > 0 ? $"there are no data for {Words.FirstFew(missing, MostNamed)}"
            : null;
    }

    private static void NoteUntestedTrips(HazardModel model, List<WhatIf> stretches, Notes notes)
    {
        foreach (var basic in model.Compiled.Matters.Where(basic => basic.Unavailability?.Period > 0))
        {
            if (
                basic.Unavailability is { } curve
                && basic.Loops.All(loop => loop.LastTested is null)
                && !stretches.TrueForAll(stretch => stretch.OutOfService.Contains(basic.Fault.Tag))
            )
            {
                notes.Assume(
                    $"No last_tested is given for {basic.Name}, so during work it has its PFDavg of "
                        + $"{Words.Scientific(curve.Mean)}. "
                        + "That is optimistic shortly before a test, when it reaches its peak of "
                        + $"{Words.Scientific(curve.Peak)}."
                );
            }
        }
    }

    private HazardExposure Expose(HazardModel model, List<WhatIf> stretches, PlantOutage outage, Notes notes)
    {
        var permit = outage.Permit;
        var probability = During(model.Compiled, stretches);
        var baseline = During(model.Compiled, [Stretch(permit.From, permit.To, outage.Failed)]);
        if ((model.Hazard.TolerableDuringWork ?? model.Hazard.Tolerable) is not { } tolerable)
        {
            return new HazardExposure(probability, baseline, null);
        }

        var limit = Probability.FromHazard(tolerable.PerHour * (permit.To - permit.From).TotalHours);
        if (probability > limit)
        {
            return new HazardExposure(probability, baseline, limit);
        }

        if (
            stretches.Select(stretch => Frequency(model.Compiled, stretch)).DefaultIfEmpty(0).Max() is var peak
            && peak > tolerable.PerHour
        )
        {
            notes.Warn(
                "hazard-peak",
                permit.Id,
                $"The hazard {model.Hazard.Name} is within its limit as a mean over the work, but reaches "
                    + $"{Words.Number(peak / tolerable.PerHour)} times its tolerable frequency during part of it. Do "
                    + "not let that overrun."
            );
        }

        return new HazardExposure(
            probability,
            baseline,
            limit,
            Doubt(model, stretches, During(model.Worst, stretches), limit)
        );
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
