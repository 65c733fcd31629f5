using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>Analyses every tree and every sequence of a model.</summary>
internal static class ModelAnalysis
{
    public static ModelResult Run(RiskModel model, AnalysisOptions options, Notes notes, AnalysisContext context) =>
        new(
            options,
            [.. model.Trees.Select(tree => TreeAnalysis.Run(tree, options, notes, context))],
            [.. model.Sequences.Select(sequence => new SequenceAnalysis(sequence, options, notes, context).Run())]
        );
}
