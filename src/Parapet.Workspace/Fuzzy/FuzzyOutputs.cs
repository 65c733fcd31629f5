using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Fuzzy;
using Parapet.Formats.Fis;

namespace Parapet.Workspace.Fuzzy;

/// <summary>Evaluates a system on a table of inputs, and says which rows lie outside what it covers.</summary>
internal static class FuzzyOutputs
{
    /// <summary>
    /// A row of outputs for each row of inputs; NaN where no rule fires, or what they conclude has no area.
    /// </summary>
    public static IReadOnlyList<double[]> Of(
        FuzzySystem system,
        IReadOnlyList<InputRow> rows,
        Notes notes,
        AnalysisContext context
    )
    {
        var inference = new Inference(system);
        var unfired = new List<InputRow>();
        var withoutArea = new List<InputRow>();
        var outputs = new List<double[]>(rows.Count);
        foreach (var row in rows)
        {
            context.ThrowIfCancelled();
            var values = new double[system.Outputs.Count];
            inference.Evaluate(row.Values, values);
            outputs.Add(values);
            var missing = Enumerable.Range(0, values.Length).Where(output => double.IsNaN(values[output]));
            foreach (var anyFired in missing.Select(output => inference.ConcludedSets(output).Any()).Distinct())
            {
                (anyFired ? withoutArea : unfired).Add(row);
            }
        }

        NoteSetsWithoutArea(system, Lines(withoutArea), notes);

        if (Lines(rows.Where(row => Outside(system, row))) is { } outside)
        {
            notes.Warn(
                "input-out-of-range",
                system.Name,
                $"An input lies outside its range, and is evaluated as it stands, in {outside}."
            );
        }

        if (Lines(unfired) is { } silent)
        {
            notes.Warn(
                "no-rule-fired",
                system.Name,
                $"No rule fires, so there is no output, in {silent}. Add a rule that covers such inputs."
            );
        }

        return outputs;
    }

    /// <summary>The revealed rate in FIT for each row of a rate and a probability.</summary>
    public static IReadOnlyList<double[]> Of(
        FuzzyFmeda fuzzy,
        IReadOnlyList<InputRow> rows,
        Notes notes,
        AnalysisContext context
    )
    {
        if (Lines(rows.Where(row => Outside(fuzzy.System, row))) is { } outside)
        {
            notes.Assume(
                $"An input outside the system's range is scaled into it, and the output back out, in {outside}."
            );
        }

        if (Lines(rows.Where(row => row.Values[0] is > 0 and < FuzzyFmeda.LeastFit)) is { } small)
        {
            notes.Warn(
                "input-out-of-range",
                fuzzy.System.Name,
                $"Under {Words.Number(FuzzyFmeda.LeastFit)} FIT the output can be off by a large share of the rate, in "
                    + $"{small}. "
                    + "Scale such rates up."
            );
        }

        var outputs = new List<double[]>(rows.Count);
        foreach (var row in rows)
        {
            context.ThrowIfCancelled();
            outputs.Add([fuzzy.Revealed(row.Values[0], row.Values[1])]);
        }

        return outputs;
    }

    // The centroid weighs each set by its area, so a rule that concludes a single value counts for nothing.
    private static void NoteSetsWithoutArea(FuzzySystem system, string? linesWithoutOutput, Notes notes)
    {
        var names = new List<string>();
        foreach (
            var clause in system.Rules.SelectMany(rule => rule.Conclusions).Where(clause => !clause.Negated).Distinct()
        )
        {
            var output = system.Outputs[clause.Variable];
            if (
                output.Sets[clause.Set] is FuzzySet.Trapezoid set
                && Math.Min(set.D, output.Range.High) <= Math.Max(set.A, output.Range.Low)
            )
            {
                names.Add($"{Words.Quote(set.Name)} of {output.Name}");
            }
        }

        if (names.Count > 0 || linesWithoutOutput is not null)
        {
            var sets = names.Count > 0 ? $": {Words.FirstFew(names)}" : "";
            var lines = linesWithoutOutput is null
                ? ""
                : $" Only such rules fire in {linesWithoutOutput}, so there is no output.";
            notes.Warn(
                "output-set-has-no-width",
                system.Name,
                "An output set has no width within its range, so the rules that conclude it count for "
                    + $"nothing{sets}.{lines} Give it a width."
            );
        }
    }

    private static bool Outside(FuzzySystem system, InputRow row) =>
        row.Values.Where((value, i) => !system.Inputs[i].Range.Contains(value)).Any();

    private static string? Lines(IEnumerable<InputRow> rows)
    {
        var lines = rows.Select(row => $"{row.Place.Line}").ToList();
        var noun = lines.Count == 1 ? "line" : "lines";
        return lines.Count == 0 ? null : $"{noun} {Words.FirstFew(lines)}";
    }
}
