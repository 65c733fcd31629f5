using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// Conditions a plant's failures on what is seen. The evidence is the AND of the trees of the observed deviations and
/// of the negated trees of the normal variables. A false reading shows the opposite of the truth (equation 3.30).
/// </summary>
internal sealed class Diagnoser
{
    private readonly Plant plant;
    private readonly Observations seen;
    private readonly Notes notes;
    private readonly AnalysisContext context;
    private readonly PlantTrees trees;
    private readonly FailureBook book;

    public Diagnoser(Plant plant, Observations seen, Notes notes, AnalysisContext context)
    {
        this.plant = plant;
        this.seen = seen;
        this.notes = notes;
        this.context = context;
        book = new FailureBook(plant, context);
        trees = new PlantTrees(NetworkInMode(), context) { Effort = SynthesisEffort.ForDiagnosis };
    }

    private EventNetwork Network => trees.Network;

    public Diagnosis Run()
    {
        Check();
        context.Report("synthesising the trees of what is seen");
        var observed = seen.Observed.Select(Noticeable).ToList();
        List<Observation> readings =
        [
            .. observed.Select(name => new Observation(name.ToString(), IsDeviant: true, trees.Tree(name))),
            .. seen.Normal.Select(variable => new Observation(
                $"{variable} normal",
                IsDeviant: false,
                trees.Factory.Or(null, Upsets(variable).Select(name => trees.Tree(name)))
            )),
        ];
        var hazards = plant.Hazards.ToDictionary(
            hazard => hazard.Name,
            hazard => trees.Together([.. hazard.Events.Select(each => trees.Tree(each))])
        );
        var diagnosis = Condition(readings, hazards) with
        {
            Observed = observed.ConvertAll(name => name.ToString()),
            Normal = [.. seen.Normal.Select(each => each.ToString())],
        };
        Explain(diagnosis, readings);
        return diagnosis;
    }

    private EventNetwork NetworkInMode()
    {
        var normal = EventNetwork.Of(plant);
        if (seen.Mode is null or OperatingMode.Normal)
        {
            return normal;
        }

        var hint = Spelling.Hint(
            seen.Mode,
            plant.OperatingModes.Select(mode => mode.Name).Append(OperatingMode.Normal)
        );
        return plant.OperatingModes.FirstOrDefault(mode => mode.Name == seen.Mode) is { } found
            ? normal.In(found, plant)
            : throw new InputException(seen.ModePlace, $"there is no mode {Words.Quote(seen.Mode)}; {hint}");
    }

    private void Check()
    {
        var problems = new Problems();
        foreach (var objection in seen.Observed.Select(name => PlantChecks.Objection(Network, name)).OfType<string>())
        {
            problems.Add(seen.ObservedPlace, objection);
        }

        foreach (var objection in seen.Normal.Select(Network.Flowsheet.Objection).OfType<string>())
        {
            problems.Add(seen.NormalPlace, objection);
        }

        problems.ThrowIfAny();
    }

    private EventName Noticeable(EventName name) =>
        name is { Deviation: { } deviation, Order: null }
            ? name with
            {
                Order = Network
                    .Flowsheet.ByPhase(deviation)
                    .Min(each => Network.Scheme.OrderSetOf(each)?.BeyondControl),
            }
            : name;

    private IEnumerable<EventName> Upsets(ProcessVariable variable) =>
        EventWords
            .WordsOf(variable.Variable)
            .Where(word =>
                word is not (Word.None or Word.Full) && Network.Flowsheet.Objection(variable.Is(word)) is null
            )
            .Select(word => Noticeable(EventName.Of(variable.Is(word))));

    // Bayes: P(e | seen) = P(e) P(seen | e) / P(seen), where P(seen | e) follows from the Birnbaum importance.
    private Diagnosis Condition(List<Observation> readings, Dictionary<string, TreeNode?> hazards)
    {
        context.Report("weighing the evidence");
        List<TreeNode> tops = [.. readings.Select(reading => reading.Tree).Concat(hazards.Values).OfType<TreeNode>()];
        var breakdown = new Breakdown(book, trees.Expander, tops.SelectMany(top => top.Faults()), [], context)
        {
            FillsGaps = true,
        };
        var evidence = new EvidenceLogic(breakdown, context);
        var top = evidence.Builder.And([
            .. readings.Select(reading =>
                evidence.Reads(reading.Tree, reading.IsDeviant, reading.Name, seen.FalseReading > 0)
            ),
        ]);
        var hazardGates = hazards.ToDictionary(each => each.Key, each => evidence.Add(each.Value));
        var priors = evidence.Priors(book, seen.Within, seen.FalseReading);
        var birnbaum = new double[priors.Length];
        var probability = evidence.Compile(top).Birnbaum(priors, birnbaum);
        if (probability <= 0)
        {
            return new Diagnosis([], [], []);
        }

        List<LikelyFailure> causes = [];
        var falseReadings = new OrderedDictionary<string, double>();
        for (var index = 0; index < priors.Length; index++)
        {
            var prior = priors[index];
            var posterior = Math.Clamp(prior * (1 + ((1 - prior) * birnbaum[index] / probability)), 0, 1);
            if (evidence.FaultAt(index) is not { } fault)
            {
                falseReadings[evidence.Builder.Events[index].Name] = posterior;
            }
            else if (posterior > prior * (1 + 1e-6))
            {
                var isNominal = breakdown.FiguresOf(fault)?.IsNominal == true;
                causes.Add(
                    new LikelyFailure(
                        fault.Name,
                        fault.Text,
                        evidence.Initiates(fault, book),
                        prior,
                        posterior,
                        isNominal
                    )
                );
            }
        }

        var chances = new OrderedDictionary<string, HazardChance>();
        foreach (var (name, gate) in hazardGates)
        {
            var together = evidence.Compile(evidence.Builder.And([top, gate])).Probability(priors);
            chances[name] = new HazardChance(
                evidence.Compile(gate).Probability(priors),
                Math.Min(1, together / probability)
            );
        }

        var ranked = causes
            .OrderByDescending(cause => (float)cause.Posterior)
            .ThenBy(cause => cause.Event, StringComparer.Ordinal);
        return new Diagnosis([], [], [.. ranked]) { Hazards = chances, FalseReadings = falseReadings };
    }

    private void Explain(Diagnosis diagnosis, List<Observation> readings)
    {
        if (diagnosis.Causes.Count == 0)
        {
            var causeless = readings
                .FindAll(reading => reading is { IsDeviant: true, Tree: null })
                .ConvertAll(reading => reading.Name);
            notes.Warn(
                "no-cause",
                Words.List(seen.Observed.Select(name => name.ToString())),
                causeless.Count > 0
                    ? $"The model has no cause of {Words.List(causeless)}. Check the connections and the deviations "
                        + "under 'boundary'."
                    : "No failures in the model explain all that is seen. A reading may be wrong; allow for false "
                        + "readings."
            );
        }

        if (diagnosis.Causes.Any(cause => cause.IsNominal))
        {
            notes.Assume(FailureFigures.NominalUse + " The ranking may err either way.");
        }

        if (trees.IsApproximate)
        {
            notes.Assume(
                "Distant feedbacks are summarised, which adds causes to each tree. The ranking may err either way."
            );
        }

        var truth =
            seen.FalseReading > 0
                ? $"Each reading is false with a probability of {Words.Percent(seen.FalseReading)}, independently of "
                    + "the others"
                : "Readings are taken to be true";
        notes.Assume(
            "An observed deviation with no order is one that its control loops have lost, and a normal variable has no "
                + "such "
                + $"deviation. {truth}, and every effect is taken to have arrived."
        );
        notes.Assume($"An initiator's prior is the probability that it happened in the last {seen.Within}.");
        if (diagnosis.Hazards.Count > 0)
        {
            notes.Assume(
                "A hazard's chance takes unreviewed chains to be within the power of the loops, which is optimistic."
            );
        }
    }

    /// <summary>That a tree's top is seen to have occurred, or seen not to have.</summary>
    private sealed record Observation(string Name, bool IsDeviant, TreeNode? Tree);
}
