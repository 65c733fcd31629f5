using Parapet.Core.Findings;
using Parapet.Formats.OpenPsa;
using static Parapet.Formats.Tests.OpenPsa.Models;

namespace Parapet.Formats.Tests.OpenPsa;

public sealed class EventTreeTests
{
    private const string End = "<sequence name='end'/>";

    private static readonly string Events = Event("a", Floats(0.1)) + Event("b", Floats(0.2));

    public static TheoryData<string, string> Refusals =>
        new()
        {
            { $"<sequence name='end'>{Collect(Floats(0.5))}</sequence>", "<sequence> holds nothing" },
            { $"<if><bool value='false'/><set-parametre name='p'/></if>{End}", "did you mean 'set-parameter'?" },
            {
                Fork($"<if><test-functional-event name='f' state='dwn'/><block/></if>{End}", End),
                "did you mean 'down'?"
            },
            {
                Fork($"<if><test-functional-event name='g' state='up'/><block/></if>{End}", End),
                "no event tree forks on 'g'"
            },
            { Collect(Floats(-1)) + End, "0 or more" },
        };

    [Theory]
    [MemberData(nameof(Refusals))]
    public void A_fault_is_refused_with_its_cause(string initialState, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Solve(Read(Model(initialState)))).Message);

    [Fact]
    public void An_event_tree_applies_rules_links_and_house_events()
    {
        var trees = $"""
            <define-initiating-event name='start' event-tree='first'/>
            <define-rule name='isolate'>
              <set-house-event name='h'><constant value='true'/></set-house-event>
            </define-rule>
            <define-event-tree name='first'>
              <define-functional-event name='f'/>
              <define-sequence name='on'><event-tree name='second'/></define-sequence>
              <initial-state><fork functional-event='f'>
                <path state='up'><collect-expression>{Floats(0.75)}</collect-expression><sequence name='on'/></path>
                <path state='down'><collect-expression>{Floats(0.25)}</collect-expression><sequence name='on'/></path>
              </fork></initial-state>
            </define-event-tree>
            <define-event-tree name='second'>
              <define-sequence name='end'/>
              <initial-state>
                <if><test-functional-event name='f' state='down'/><rule name='isolate'/></if>
                <collect-formula>{Refer("top")}</collect-formula><sequence name='end'/>
              </initial-state>
            </define-event-tree>
            """;
        var house = "<define-house-event name='h'><constant value='false'/></define-house-event>";
        var model = Read(
            Tree(Gate("top", $"<and>{Refer("a")}<or>{Refer("b", "h")}</or></and>") + Events + house, trees)
        );
        foreach (var result in new[] { Solve(model), Solve(Read(OpenPsaWriter.Write(model))) })
        {
            Close.To((0.75 * 0.02) + (0.25 * 0.1), Assert.Single(result.Sequences).Probability.Value);
            Close.To(0.02, result.Trees[0].Probability.Value);
        }
    }

    [Fact]
    public void A_sequence_has_the_mean_and_the_peak_of_the_sum_of_its_paths()
    {
        // One path collects a tested factor and the other a tested event. Their tests alternate, and one is an hour
        // before the end.
        const double Rate = 1e-12,
            Interval = 876;
        string Tested(double first) =>
            $"<periodic-test>{Floats(Rate, Interval, first)}<system-mission-time/></periodic-test>";
        var paths = Fork(Collect(Tested(Interval - 1)) + End, $"<collect-formula>{Refer("c")}</collect-formula>{End}");
        var xml = Model(paths, $"<model-data>{Event("c", Tested((Interval / 2) - 1))}</model-data>");
        var result = Assert.Single(Solve(Read(xml)).Sequences);
        static double Area(double first) =>
            ((first * first) + (9 * Interval * Interval) + Math.Pow(Interval - first, 2)) / 2;
        Close.To(Rate * (Area(Interval - 1) + Area((Interval / 2) - 1)) / 8760, result.Profile.Mean, 1e-8);
        Close.To(Rate * Interval * 1.5, result.Profile.Peak, 1e-8);
        Close.To(Rate * ((Interval / 2) + 2), result.Probability.Value, 1e-8);
        Assert.Equal(["instant-flatters"], Warnings(xml));
    }

    [Fact]
    public void What_is_left_out_of_the_results_is_warned_of()
    {
        Assert.Equal(
            ["unused-sequences"],
            Warnings(Model(End).Replace("<initial-state>", "<define-sequence name='s'/><initial-state>"))
        );
    }

    private static string Collect(string expression) => $"<collect-expression>{expression}</collect-expression>";

    private static string Fork(string up, string down) =>
        $"<fork functional-event='f'><path state='up'>{up}</path><path state='down'>{down}</path></fork>";

    private static string Model(string initialState, string rest = "") =>
        "<opsa-mef><define-initiating-event name='start' event-tree='tree'/><define-event-tree name='tree'>"
        + "<define-functional-event name='f'/><define-sequence "
        + $"name='end'/><initial-state>{initialState}</initial-state>"
        + $"</define-event-tree>{rest}</opsa-mef>";
}
