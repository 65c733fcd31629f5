using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Sil;
using Parapet.Formats.Studies;

namespace Parapet.Formats.Tests.Functions;

public class FunctionContextTests
{
    private const string Study = """
        devices:
          pt: {useful_life: 20 y, rates: {du: 100 FIT}, tests: {loop: 90%}}
          xv: {useful_life: 20 y, rates: {du: 900 FIT}}
        functions:
          a: {target: {sil: 1}, subsystems: {s: {device: pt, tests: [{test: loop, every: 1 y}]}}}
          b: {target: {sil: 1}, subsystems: {s: {device: xv, tests: [{coverage: 100%, every: 2 y}]}}}
        """;

    [Fact]
    public void After_an_edit_only_what_it_touches_is_solved_again()
    {
        var context = new AnalysisContext { Cache = new ResultCache() };
        Assess(Study, context);

        var edited = Study.Replace("2 y", "3 y");
        Assert.Equal(Assess(edited, AnalysisContext.Default), Assess(edited, context));
        Assert.Equal(2, context.Cache.TimesSolved("device"));
        Assert.Equal(3, context.Cache.TimesSolved("function"));

        Assess(Study.Replace("90%", "80%"), context);
        Assert.Equal(3, context.Cache.TimesSolved("device"));
        Assert.Equal(4, context.Cache.TimesSolved("function"));
    }

    [Theory]
    [InlineData("assessing the device")]
    [InlineData("verifying")]
    public void Cancelling_stops_the_analysis(string doing)
    {
        using var source = new CancellationTokenSource();
        void CancelThere(string report)
        {
            if (report.StartsWith(doing, StringComparison.Ordinal))
            {
                source.Cancel();
            }
        }

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Assess(Study, new AnalysisContext { Cancellation = source.Token, Progress = CancelThere })
        );
    }

    private static double[] Assess(string text, AnalysisContext context)
    {
        var notes = new Notes();
        var study = StudyReader.Read(StudyFiles.FromText(text), notes);
        DeviceAssessment.Run(study.Devices, notes, context);
        return [.. FunctionAssessment.Run(study.Functions, notes, context).Results.Values.Select(one => one.PfdAvg)];
    }
}
