using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Workspace.Analyses;

namespace Parapet.Workspace.Comparing;

/// <summary>One run of a sweep.</summary>
internal sealed record SweepStep<T>(string Value, AnalysisRun<T> Run);

/// <summary>One analysis for each of several values of one key.</summary>
internal sealed record ValueSweep<T>(string Path, IReadOnlyList<SweepStep<T>> Steps)
{
    /// <summary>The notes of all the runs. A warning that only some of them have says at which values.</summary>
    public Notes MergedNotes()
    {
        var valuesByWarning = new OrderedDictionary<Warning, List<string>>();
        foreach (var step in Steps)
        {
            foreach (var warning in step.Run.Notes.Warnings)
            {
                valuesByWarning.TryAdd(warning, []);
                valuesByWarning[warning].Add(step.Value);
            }
        }

        var notes = new Notes();
        foreach (var (warning, values) in valuesByWarning)
        {
            var when = values.Count == Steps.Count ? "" : $"At {Words.List(values)}: ";
            notes.Warn(warning with { Message = when + warning.Message });
        }

        foreach (var sentence in Steps.SelectMany(step => step.Run.Notes.Assumptions))
        {
            notes.Assume(sentence);
        }

        return notes;
    }
}

internal static class ValueSweep
{
    /// <summary>What does not depend on the key is solved once.</summary>
    /// <param name="study">The study.</param>
    /// <param name="values">One setting of the same key for each run.</param>
    /// <param name="context">The limits, cancellation and progress.</param>
    /// <param name="analyse">Runs the analysis on one version.</param>
    public static ValueSweep<T> Run<T>(
        OpenStudy study,
        IReadOnlyList<Setting> values,
        AnalysisContext context,
        Func<OpenStudy, AnalysisContext, AnalysisRun<T>> analyse
    )
    {
        var shared = context with { Cache = context.Cache ?? study.Cache ?? new ResultCache() };
        var steps = new List<SweepStep<T>>();
        foreach (var setting in values)
        {
            shared.Report(setting.ToString());
            steps.Add(new SweepStep<T>(setting.Value, analyse(study.With(setting), shared.About(setting.ToString()))));
        }

        return new ValueSweep<T>(values[0].Path, steps);
    }
}
