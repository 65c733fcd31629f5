using System.Runtime.ExceptionServices;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Sil.Verdicts;

namespace Parapet.Core.Sil;

/// <summary>The verification of a study's safety functions.</summary>
/// <param name="Results">By the function's name, in the study's order.</param>
internal sealed record FunctionAssessment(IReadOnlyDictionary<string, FunctionResult> Results)
{
    public IReadOnlyList<Headline> Headlines => [.. Results.Values.Select(HeadlineOf)];

    public static FunctionAssessment Run(
        IReadOnlyList<SafetyFunction> functions,
        Notes notes,
        AnalysisContext context,
        Depth depth = Depth.Results
    )
    {
        var results = new FunctionResult[functions.Count];
        var refusals = new ExceptionDispatchInfo?[functions.Count];
        Parallel.For(
            0,
            functions.Count,
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            (i, loop) =>
            {
                try
                {
                    results[i] = FunctionResult.Of(functions[i]);
                }
                catch (LimitException refusal)
                {
                    // Break lets the earlier functions finish, so the first refusal is the same on any number of cores.
                    refusals[i] = ExceptionDispatchInfo.Capture(refusal);
                    loop.Break();
                }
            }
        );
        refusals.FirstOrDefault(refusal => refusal is not null)?.Throw();
        foreach (var (code, subject, message) in results.SelectMany(result => result.Warnings))
        {
            notes.Warn(code, subject, message);
        }

        List<AppliedDevice> devices =
        [
            .. functions.SelectMany(function => function.Items).Select(item => item.Device).Distinct(),
        ];
        devices.ForEach(device => DeviceAssessment.NoteRates(device.Device, notes));
        foreach (
            var sentence in results.SelectMany(FunctionAssumptions.Of).Concat(FunctionAssumptions.OfDevices(devices))
        )
        {
            notes.Assume(sentence);
        }

        return new(
            new OrderedDictionary<string, FunctionResult>(
                results.Select(result => KeyValuePair.Create(result.Function.Name, result))
            )
        );
    }

    // A target that only a short mission time meets is not shown to be met, so it fails a strict run.
    private static Headline HeadlineOf(FunctionResult result) =>
        new(
            "function",
            result.Function.Name,
            result.Demand == DemandMode.Low ? "PFDavg" : "PFH (/h)",
            result.Measure,
            result.Target?.Limit(result.Demand),
            SilBands.Name(result.Sil.Achieved)
                + result.MeetsTarget switch
                {
                    true => result.MetOnlyOnPaper ? ", meets target only on paper" : ", meets target",
                    false => ", misses target",
                    null => "",
                },
            Missed: result.MeetsTarget == false || result.MetOnlyOnPaper
        );
}
