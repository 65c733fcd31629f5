using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Sil.Verdicts;

namespace Parapet.Core.Sil;

/// <summary>The verification of a study's safety functions.</summary>
/// <param name="Results">By the function's name, in the study's order.</param>
internal sealed record FunctionAssessment(IReadOnlyDictionary<string, FunctionResult> Results)
{
    /// <summary>The most functions that a full report shows in detail.</summary>
    public const int MostDetailed = 200;

    private const int CurvePoints = 1500;

    public IReadOnlyList<Headline> Headlines => [.. Results.Values.SelectMany(HeadlinesOf)];

    public static FunctionAssessment Run(
        IReadOnlyList<SafetyFunction> functions,
        Notes notes,
        AnalysisContext context,
        Depth depth = Depth.Results
    )
    {
        var results = new FunctionResult[functions.Count];
        InOrder.For(functions.Count, context, i =>
        {
            var function = functions[i];
            context.Report($"verifying {function.Name}, function {i + 1} of {functions.Count}");
            results[i] = context.Remember("function", [function], () => FunctionVerifier.Verify(function, context));
        });
        AddNotes(results, notes);

        var byName = new OrderedDictionary<string, FunctionResult>();
        foreach (var result in results)
        {
            byName[result.Function.Name] = result;
        }

        if (depth == Depth.Report)
        {
            foreach (var result in InOrder.Map(MostInNeedOfDetail(results), context, one => WithCurve(one, context)))
            {
                byName[result.Function.Name] = result;
            }
        }

        return new FunctionAssessment(byName);
    }

    /// <summary>
    /// Those that miss their target come first, then those that meet it on paper, then those with warnings.
    /// </summary>
    public static List<FunctionResult> MostInNeedOfDetail(IEnumerable<FunctionResult> results)
    {
        var ranked = results
            .OrderBy(result => result.MeetsTarget != false)
            .ThenBy(result => !result.MetOnlyOnPaper)
            .ThenBy(result => result.Warnings.Count == 0);
        return [.. ranked.Take(MostDetailed)];
    }

    private static FunctionResult WithCurve(FunctionResult result, AnalysisContext context)
    {
        var function = result.Function;
        var curve = context.Remember("function curve", [function], () =>
            CompiledFunction.Of(function, context).Sawtooth(CurvePoints)
        );
        return result with { Curve = curve };
    }

    private static void AddNotes(FunctionResult[] results, Notes notes)
    {
        foreach (var warning in results.SelectMany(result => result.Warnings))
        {
            notes.Warn(warning);
        }

        var devices = results
            .SelectMany(result => result.Function.Items)
            .Select(item => item.Device)
            .Distinct()
            .ToList();
        devices.ForEach(device => DeviceAssessment.NoteRates(device.Device, notes));
        foreach (var sentence in results.SelectMany(result => result.Assumptions))
        {
            notes.Assume(sentence);
        }

        FunctionAssumptions.OfDevices(devices).ForEach(notes.Assume);
    }

    private static IEnumerable<Headline> HeadlinesOf(FunctionResult result)
    {
        yield return HeadlineOf(result);
        if (result.Function.Requirements.SpuriousTripTarget is { } target)
        {
            var isMet = result.MeetsSpuriousTripTarget == true;
            yield return new Headline(
                "function",
                result.Function.Name,
                "spurious trips (/y)",
                result.SpuriousTripRate.PerYear,
                target.PerYear,
                isMet ? "meets target" : "misses target",
                Missed: !isMet
            );
        }
    }

    // A target that is met only on paper is not shown to be met, so it fails a strict run.
    private static Headline HeadlineOf(FunctionResult result)
    {
        var verdict = result.MeetsTarget switch
        {
            true when result.MetOnlyOnPaper => ", meets target only on paper",
            true => ", meets target",
            false => ", misses target",
            null => "",
        };
        return new Headline(
            "function",
            result.Function.Name,
            result.Demand == DemandMode.Low ? "PFDavg" : "PFH (/h)",
            result.Measure,
            result.Target?.Limit(result.Demand),
            SilBands.Name(result.Sil.Achieved) + verdict,
            Missed: result.MeetsTarget == false || result.MetOnlyOnPaper
        );
    }
}
