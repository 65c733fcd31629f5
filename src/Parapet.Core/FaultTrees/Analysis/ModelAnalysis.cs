using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.FaultTrees.Solvers;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>Analyses every top event and every sequence of a model.</summary>
internal sealed class ModelAnalysis(RiskModel model, AnalysisOptions options, Notes notes, AnalysisContext context)
{
    // Most targets are small, and are solved side by side on a share of the memory each. One that needs more is
    // solved again alone, with all of the memory and the cores.
    private const int MostSideBySide = 8;

    /// <summary>Null if there is only one case to solve.</summary>
    public SharedModules? Shared { get; } = model is { Tops: [{ Cases.Count: 1 }], Sequences: [] } ? null : new();

    public static ModelResult Run(RiskModel model, AnalysisOptions options, Notes notes, AnalysisContext context) =>
        new ModelAnalysis(model, options, notes, context).Run();

    public static TreeResult Run(FaultTree tree, AnalysisOptions options, Notes notes, AnalysisContext context) =>
        Run(RiskModel.Of(tree.Name, [tree]), options, notes, context).Trees[0];

    public ModelResult Run()
    {
        var substitution = new CutSetSubstitution(model.Substitutions, notes, context);
        var targets = new List<AnalysisTarget>();
        foreach (var (tree, cases) in model.Tops)
        {
            targets.Add(new AnalysisTarget(tree.Name, substitution.Apply(tree.Name, cases), null, tree));
        }

        var found = Analyse(targets);
        var trees = new List<TreeResult>();
        for (var index = 0; index < found.Length; index++)
        {
            trees.Add(new TreeResult(targets[index].Shown, found[index]));
        }

        var result = new ModelResult(options, trees, []);
        return model.Sequences.Count > 0 ? AddSequences(result, substitution) : result;
    }

    private ModelResult AddSequences(ModelResult result, CutSetSubstitution substitution)
    {
        var frequencies = new SequenceFrequencies(options.MissionTime.Hours, notes);
        var sequences = frequencies.TakeCollectedFrequencies(model.Sequences);
        var targets = new List<AnalysisTarget>();
        foreach (var sequence in sequences)
        {
            context.ThrowIfCancelled();
            var title = $"{sequence.Initiator}: {sequence.Name}";
            targets.Add(
                new AnalysisTarget(title, substitution.Apply(title, sequence.Cases), sequence.Initiation, null)
            );
        }

        var found = Analyse(targets);
        var results = new List<SequenceResult>();
        foreach (var (sequence, own) in sequences.Zip(found))
        {
            results.Add(
                new SequenceResult(sequence.Initiator, sequence.Name, frequencies.CheckIsProbability(sequence, own))
            );
        }

        return result with
        {
            Sequences = results,
            Totals = frequencies.TotalsByName(results),
            Consequences = [.. model.Consequences.Select(consequence => frequencies.Total(consequence, results))],
        };
    }

    private ProbabilityResult[] Analyse(List<AnalysisTarget> targets)
    {
        var tried = new WithNotes<ProbabilityResult>?[targets.Count];
        if (targets.Count > 1)
        {
            var workers = context with { Threads = Math.Min(context.Threads, MostSideBySide) };
            InOrder.For(targets.Count, workers, index => tried[index] = Try(targets[index]));
        }

        var results = new ProbabilityResult[targets.Count];
        for (var index = 0; index < results.Length; index++)
        {
            var own = tried[index] ?? Analyse(targets[index], trial: null);
            notes.Add(own.Notes);
            results[index] = own.Result;
        }

        return results;
    }

    private WithNotes<ProbabilityResult>? Try(AnalysisTarget target)
    {
        var limits = context.Limits with { Memory = context.Limits.Memory / MostSideBySide };
        try
        {
            return Analyse(target, context.About(target.Title) with { Limits = limits, Threads = 1 });
        }
        catch (LimitException)
        {
            return null;
        }
    }

    private WithNotes<ProbabilityResult> Analyse(AnalysisTarget target, AnalysisContext? trial) =>
        WithNotes.Run(own =>
            new TargetAnalysis(target, options, own, context.About(target.Title))
            {
                Trial = trial,
                Shared = Shared,
            }.Run()
        );
}
