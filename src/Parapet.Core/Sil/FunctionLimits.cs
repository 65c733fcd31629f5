using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil;

/// <summary>The largest function that Parapet takes on. Each limit is far beyond any real one.</summary>
internal static class FunctionLimits
{
    public const int MostChannels = 100;
    public const int MostItems = 1000;
    public const int MostTestsInPlan = 12;
    public const int MostRepeatedItems = 8;
    public const int MostTicks = 250_000;

    /// <summary>Tests and renewals, times the failures and schedules that are followed through them.</summary>
    public const double MostWork = 2e7;

    // A large vote also has a large diagram, and needs more samples between tests. This many of those cost about what a
    // term does.
    private const double NodeSamplesPerTerm = 128;

    public static double Work(FailureModel model) =>
        FunctionTimeline.TestCount(model)
        * (model.TermCount + model.Schedules.Length + (model.Diagram.NodeCount * model.Order / NodeSamplesPerTerm));

    public static bool Allows(FailureModel model) =>
        FunctionTimeline.TestCount(model) <= MostTicks && Work(model) <= MostWork;

    /// <exception cref="LimitException">There are too many tests within the horizon.</exception>
    public static void CheckWork(SafetyFunction function, FailureModel model)
    {
        if (!Allows(model))
        {
            var tests = FunctionTimeline.TestCount(model);
            var most = Math.Min(MostTicks, Math.Floor(tests * MostWork / Work(model)));
            var shortest = Duration.FromHours(model.Schedules.Min(schedule => schedule.Period));
            throw new LimitException(
                function.Place,
                $"functions.{function.Name}: a test or renewal every {shortest} for "
                    + $"{Duration.FromHours(model.Horizon)} makes "
                    + $"{Words.Number(tests)} of them, and the limit for this function is {Words.Count(most, "test")}; "
                    + "check the units, or count what so frequent a test reveals as detected (dd)"
            );
        }
    }
}
