using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Reports.Documents;
using Parapet.Reports.FaultTrees;
using Parapet.Reports.Rendering;
using Parapet.Workspace.FaultTrees;

namespace Parapet.Cli.Commands;

/// <summary>
/// For most trees, loading the program's code takes longer than solving them. So while the model is read, a spare core
/// solves and prints a tiny tree and throws the result away.
/// </summary>
internal static class FtaWarmUp
{
    private const int Width = 80;

    public static void Start(bool probabilityOnly, bool json)
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => Run(new AnalysisOptions { ProbabilityOnly = probabilityOnly }, json))
            {
                IsBackground = true,
            }.Start();
        }
    }

    private static void Run(AnalysisOptions options, bool json)
    {
        var builder = new FaultTreeBuilder();
        var half = Expression.Constant(0.5);
        Operand a = builder.Event("a", null, half),
            b = builder.Event("b", null, half),
            c = builder.Event("c", null, half);
        var tree = builder.Build(builder.And([builder.Or([a, b]), builder.Or([a, c]), builder.Or([b, c])]));

        // Printing comes first, since the main thread will be loading the solver by the time that it is done.
        Print(
            new ModelResult(
                options,
                [new TreeResult(tree, new ProbabilityResult("", tree.Events) { Probability = 0.5 })],
                []
            ),
            json
        );
        Print(new TreeModel(RiskModel.Of("", [tree]), []).Analyse(options, new Notes(), AnalysisContext.Default), json);
    }

    private static void Print(ModelResult result, bool json)
    {
        var outcome = new Outcome("", new Notes(), FaultTreeReport.Of(result, null, importanceInSummary: false));
        if (json)
        {
            outcome.ToJson().Write(Stream.Null);
        }
        else
        {
            new TerminalReport(TextWriter.Null, Width, colour: false).Write(outcome.ToReport(), full: false, []);
        }
    }
}
