using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Sil;

public class CompiledFunctionTests
{
    private static readonly Item Layered = Item(Device(1e-6), Test(0.6, Year / 4), Test(0.9, Year));

    [Fact]
    public void The_curve_drops_at_each_breakpoint()
    {
        var compiled = Compile(Single(Item(Device(1e-6), Test(1, Year / 3))));

        Assert.Equal([2920, 5840, 8760, 9000], compiled.Breakpoints(Hours(9000)));
        var values = compiled.UnavailabilityAt([2919, 2920, (45 * Year) + 100]);
        Close.To(Probability.FromHazard(2919e-6), values[0]);
        Assert.Equal(0, values[1]);
        Close.To(Probability.FromHazard(100e-6), values[2]);
    }

    [Fact]
    public void A_channel_out_of_service_turns_two_out_of_three_into_two_out_of_two()
    {
        var vote = Vote("2oo3", Layered, 0.1);
        var compiled = Compile(
            Function(vote with { Channels = [.. vote.Channels.Select(c => c with { Tags = [$"PT{c.Name}"] })] })
        );

        Close.To(Pfd(Vote("2oo2", Layered, 0.1)), compiled.Without(["PT2"]).Performance.PfdAvg);
        Close.To(1, compiled.Without(["PT1", "s/3"]).Performance.PfdAvg);
        Close.To(1, compiled.Without(["s"]).During(Hours(8), Hours(0)).Mean);
        Assert.Contains("PT3", compiled.ChannelNames);
    }

    [Fact]
    public void A_window_takes_what_is_not_known_at_its_worst()
    {
        var compiled = Compile(Single(Layered));
        static double At(double quarterly, double yearly, double age) =>
            Probability.FromHazard((0.6e-6 * quarterly) + (0.3e-6 * yearly) + (0.1e-6 * age));

        Close.To(At(108, 8 + Year, 8 + (20 * Year)), compiled.During(Hours(8), Hours(100)).Peak);
        Close.To(
            At(108, 108, 8 + (3 * Year)),
            compiled.During(Hours(8), Hours(100), Hours(Year), Hours(3 * Year)).Peak
        );
        Close.To(At(8 + (Year / 4), 8 + Year, 8 + (20 * Year)), compiled.During(Hours(8), null).Peak);
        Close.To(At(104, 104, 104), compiled.During(Hours(8), Hours(100), age: Hours(100)).Mean, 1e-6);
    }

    [Fact]
    public void An_overdue_test_is_not_taken_as_done()
    {
        var compiled = Compile(Single(Item(Device(1e-6), Test(1, Year))));

        Close.To(Probability.FromHazard(1e-6 * ((3 * Year) + 12)), compiled.During(Hours(12), Hours(3 * Year)).Peak);
    }

    [Fact]
    public void A_window_is_never_below_the_plan_that_it_could_be_part_of()
    {
        var random = new SeededRandom(5);
        for (var round = 0; round < 200; round++)
        {
            var function = Function(RandomVote(random), RandomVote(random));
            var compiled = Compile(function);
            var t = random.Uniform() * compiled.Horizon.Hours;
            var shortest = function
                .Items.SelectMany(item => item.Tests)
                .Select(test => test.Every.Hours)
                .DefaultIfEmpty(Year)
                .Min();

            Assert.InRange(
                compiled.During(Hours(1), Hours(t % shortest)).Peak,
                compiled.UnavailabilityAt([t])[0] * (1 - 1e-9),
                1
            );
        }
    }
}
