using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Quantification;

/// <summary>What operators see.</summary>
/// <param name="Observed">The deviations, and any failures that are known.</param>
/// <param name="Normal">The variables that are seen to be normal.</param>
/// <param name="Within">How long ago, at most, the plant was last seen to be normal.</param>
internal sealed record Observations(
    IReadOnlyList<EventName> Observed,
    IReadOnlyList<ProcessVariable> Normal,
    Duration Within
);

/// <summary>A failure that may be present.</summary>
/// <param name="Event">Its name.</param>
/// <param name="Text">In plain words.</param>
/// <param name="Initiates">True if it would have started the upset; false if it would have let it through.</param>
/// <param name="Prior">The probability that it is present, before anything is seen.</param>
/// <param name="Posterior">The same, given what is seen.</param>
/// <param name="IsNominal">Whether its prior is a nominal one, for want of data.</param>
internal sealed record LikelyFailure(
    string Event,
    string Text,
    bool Initiates,
    double Prior,
    double Posterior,
    bool IsNominal
);

/// <summary>The causes of what operators see, by their posterior probability (Harris, sections 3.8 and 11.3).</summary>
internal sealed record Diagnosis(
    IReadOnlyList<string> Observed,
    IReadOnlyList<string> Normal,
    IReadOnlyList<LikelyFailure> Causes
)
{
    public static Diagnosis Of(Plant plant, Observations seen, Notes notes, AnalysisContext context) =>
        Synthesiser.Deep(() =>
        {
            var trees = new PlantTrees(plant, context);
            Check(trees.Network, seen);
            var observed = seen.Observed.Select(name => Noticeable(trees, name)).ToList();
            var symptoms = observed.Select(name => trees.Tree(name)).ToList();
            var upsets = seen.Normal.SelectMany(variable => Upsets(trees, variable)).ToList();
            var absent = upsets.Select(name => trees.Tree(name)).OfType<TreeNode>().ToList();
            PlantWarnings.OfFeedbacks(
                [.. observed.Concat(upsets).Where(trees.IsCut).Select(name => name.ToString())],
                notes
            );
            var causeless = observed
                .Where((_, index) => symptoms[index] is null)
                .Select(name => name.ToString())
                .ToList();
            var causes =
                causeless.Count > 0
                    ? []
                    : Rank(
                        new FailureBook(plant, trees.Expander, context),
                        trees,
                        [.. symptoms.OfType<TreeNode>()],
                        absent,
                        seen.Within,
                        notes
                    );
            if (causes.Count == 0)
            {
                notes.Warn(
                    "no-cause",
                    Words.List(seen.Observed.Select(name => name.ToString())),
                    causeless.Count > 0
                        ? $"The model has no cause of {Words.List(causeless)}. Check the connections and the "
                            + "deviations under 'boundary'."
                        : "No failures in the model explain all that is seen. A reading may be wrong; try leaving one "
                            + "out."
                );
            }

            notes.Assume(
                "An observed deviation with no order is one that its control loops have lost, and a normal variable "
                    + "has no such "
                    + "deviation. Readings are taken to be true, and every effect to have arrived."
            );
            notes.Assume($"An initiator's prior is the probability that it happened in the last {seen.Within}.");
            return new Diagnosis(
                [.. observed.Select(name => name.ToString())],
                [.. seen.Normal.Select(each => each.ToString())],
                causes
            );
        });

    private static void Check(EventNetwork network, Observations seen)
    {
        var problems = new Problems();
        IEnumerable<(string Option, string? Fault)> faults =
        [
            .. seen.Observed.Select(name => ("--observed", PlantChecks.Objection(network, name))),
            .. seen.Normal.Select(variable => ("--normal", network.Flowsheet.Objection(variable))),
        ];
        foreach (var (option, fault) in faults.Where(each => each.Fault is not null))
        {
            problems.Add(new Place(option), fault ?? "");
        }

        problems.ThrowIfAny();
    }

    private static EventName Noticeable(PlantTrees trees, EventName name) =>
        name is { Deviation: { } deviation, Order: null }
            ? name with
            {
                Order = trees
                    .Network.Flowsheet.ByPhase(deviation)
                    .Min(each => trees.Network.Scheme.OrderSetOf(each)?.BeyondControl),
            }
            : name;

    private static IEnumerable<EventName> Upsets(PlantTrees trees, ProcessVariable variable) =>
        from word in EventWords.WordsOf(variable.Variable)
        where word is not (Word.None or Word.Full) && trees.Network.Flowsheet.Objection(variable.Is(word)) is null
        select Noticeable(trees, EventName.Of(variable.Is(word)));

    // Bayes: P(e | seen) = P(e) P(seen | e) / P(seen), where P(seen | e) follows from the Birnbaum importance.
    private static List<LikelyFailure> Rank(
        FailureBook book,
        PlantTrees trees,
        List<TreeNode> symptoms,
        List<TreeNode> absent,
        Duration within,
        Notes notes
    )
    {
        var breakdown = book.BreakDown(symptoms.Concat(absent).SelectMany(tree => tree.Faults()), fillsGaps: true);
        List<TreeNode> Expand(List<TreeNode> each) =>
            [.. each.Select(tree => book.Trees.Expand(tree, breakdown.BranchOf)).OfType<TreeNode>()];
        if (book.Trees.Expand(trees.Together(symptoms), breakdown.BranchOf) is not { } present)
        {
            return [];
        }

        var export = new TreeExport();
        var builder = export.Builder;
        var top = builder.And([export.Add(present), .. Expand(absent).Select(tree => builder.Not(export.Add(tree)))]);

        // Each tree is looked at alone, since the AND of the symptoms would make every event look joint.
        var roles = Expand([.. symptoms, .. absent])
            .SelectMany(RoleFinder.OfFaults)
            .AggregateBy(each => each.Key, EventRoles.None, (all, each) => all | each.Value)
            .ToDictionary();
        bool Initiates(Fault fault) =>
            !fault.IsFailureToAct
            && book.Of(fault) is not { Frequency: null }
            && roles
                .GetValueOrDefault(fault)
                .Has(book.Of(fault)?.Unavailability is null ? EventRoles.Initiates : EventRoles.Starts);
        double PriorOf(Fault fault) =>
            Initiates(fault)
                ? Probability.FromHazard((breakdown.FiguresOf(fault)?.Frequency ?? 0) * within.Hours)
                : breakdown.FiguresOf(fault)?.Unavailability?.Mean ?? 0;

        double[] priors = [.. export.Faults.Select(PriorOf)],
            birnbaum = new double[priors.Length];
        var evidence = DecisionDiagram.Compile(builder.Build(top), trees.Budget).Birnbaum(priors, birnbaum);
        List<LikelyFailure> suspects =
        [
            .. from each in evidence > 0 ? export.Faults.Zip(priors, birnbaum) : []
            let posterior = Math.Min(1, each.Second * (1 + ((1 - each.Second) * each.Third / evidence)))
            where posterior > each.Second * (1 + 1e-6)
            select new LikelyFailure(
                each.First.Name,
                each.First.Text,
                Initiates(each.First),
                each.Second,
                posterior,
                book.Of(each.First) is null
            ),
        ];
        if (suspects.Any(suspect => suspect.IsNominal))
        {
            notes.Assume(Figures.NominalUse + " The ranking may err either way.");
        }

        return
        [
            .. suspects
                .OrderByDescending(suspect => (float)suspect.Posterior)
                .ThenBy(suspect => suspect.Event, StringComparer.Ordinal),
        ];
    }
}
