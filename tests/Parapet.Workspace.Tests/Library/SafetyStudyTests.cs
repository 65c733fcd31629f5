using Parapet.Core.Findings;
using Parapet.Workspace.Library;

namespace Parapet.Workspace.Tests.Library;

public class SafetyStudyTests
{
    private static readonly SafetyStudy Built = SafetyStudy
        .FromText("parapet: 1")
        .Set("devices.valve", "{type: A, rates: {du: 1e-6 /h, su: 2e-6 /h}}")
        .Set("functions.trip", "{target: {sil: 2}, mttr: 0, subsystems: {valve: {device: valve}}}")
        .Set("functions.trip.subsystems.valve.tests.0", "{coverage: 100%, every: 1 y}");

    [Fact]
    public void A_function_that_is_built_in_memory_has_its_closed_form()
    {
        const double exposure = 1e-6 * 8760;
        var figures = Built.AssessFunction("trip");
        Close.To(1 - ((1 - Math.Exp(-exposure)) / exposure), figures.PfdAvg, 1e-6);
        Close.To(1e-6, figures.PfhPerHour, 1e-2);
        Close.To(2e-6, figures.SpuriousTripsPerHour, 2e-2);
        Assert.Equal(2, figures.Sil);
        Assert.True(
            Built.Set("functions.trip.subsystems.valve.tests.0.every", "3 y").AssessFunction("trip").Headline.Missed
        );
    }

    [Fact]
    public void A_hazard_has_the_figures_of_the_whole_assessment()
    {
        var expected = Studies.Example("ammonia").Json()["hazards"]["overpressure"];
        var figures = SafetyStudy.Open(Repository.PathOf("examples/ammonia")).AssessHazard("overpressure");
        Assert.Equal((double)expected["frequency"], figures.FrequencyPerHour);
        Assert.Equal((double)expected["frequency_worst"], figures.WorstFrequencyPerHour);
        Assert.Equal(expected["cut_sets"][0]["events"].AsArray().GetValues<string>(), figures.CutSets[0]);
    }

    [Fact]
    public void Mistakes_and_cancellation_reach_the_caller()
    {
        Assert.Contains(
            "did you mean 'trip'",
            Assert.Throws<InputException>(() => Built.AssessFunction("trap")).Message
        );
        Assert.Single(Built.Set("devices.valve.rates.du", "5").Problems);
        Assert.Throws<OperationCanceledException>(() =>
            Built.AssessFunction("trip", new CancellationToken(canceled: true))
        );
    }
}
