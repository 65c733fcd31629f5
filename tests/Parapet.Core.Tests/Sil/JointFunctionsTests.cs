using Parapet.Core.FaultTrees;
using Parapet.Core.Sil;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Sil;

public class JointFunctionsTests
{
    private const double Time = 5000;

    [Fact]
    public void A_shared_solver_fails_both_functions_at_once()
    {
        var joint = Join(
            Named("A", One(1e-6, "PT-1"), One(1e-7, "SIS")),
            Named("B", One(2e-6, "PT-2"), One(1e-7, "sis"))
        );

        Assert.Equal(3, joint.Events.Count);
        Close.To(Q(1e-7) + ((1 - Q(1e-7)) * Q(1e-6) * Q(2e-6)), AllFail(joint));
    }

    [Fact]
    public void Functions_that_share_nothing_are_one_event_each_and_one_function_twice_earns_once()
    {
        var first = Named("A", One(1e-6, "PT-1"), One(1e-7, "SIS-1"));

        Close.To(Q(1.1e-6) * Q(2e-6), AllFail(Join(first, Named("B", One(2e-6, "PT-2")))));
        Close.To(Q(1.1e-6), AllFail(Join(first, first)));
    }

    [Fact]
    public void Where_the_functions_differ_on_a_tag_the_worse_figures_hold() =>
        Close.To(Q(3e-6), AllFail(Join(Named("A", One(1e-6, "XV")), Named("B", One(3e-6, "XV")))));

    [Fact]
    public void A_shared_vote_with_its_common_cause_earns_once()
    {
        var function = Named("A", Pair("PT-1", "PT-2"));

        Close.To(Compile(function).UnavailabilityAt([Time])[0], AllFail(Join(function, function with { Name = "B" })));
    }

    [Fact]
    public void A_common_cause_in_one_function_fails_the_shared_item_in_the_other()
    {
        var joint = Join(Named("A", Pair("PT-1", "PT-2")), Named("B", One(0.9e-6, "PT-1")));

        Close.To(Q(0.1e-6) + ((1 - Q(0.1e-6)) * Q(0.9e-6) * Q(0.9e-6)), AllFail(joint));
    }

    [Fact]
    public void A_tag_on_a_vote_keeps_its_redundancy()
    {
        var function = Named("A", Vote("1oo2", Item(Device(1e-6), Test(1, Year))) with { Tags = ["SIS"] });

        Close.To(Q(1e-6) * Q(1e-6), AllFail(Join(function, function with { Name = "B" })));
    }

    [Fact]
    public void A_tag_that_a_loop_uses_is_an_event_of_its_own()
    {
        var function = Compile(Named("A", One(1e-6, "PT-1"), One(1e-7, "SIS")));

        var joint = JointFunctions.Of([function], new HashSet<string> { "PT-1" }, Context);

        Assert.Equal(["PT-1 (device)", "the rest of A"], joint.Events.Select(failure => failure.Name));
        Close.To(Q(1.1e-6), AllFail(joint));
    }

    private static double Q(double rate) => 1 - Math.Exp(-rate * Time);

    private static SafetyFunction Named(string name, params Subsystem[] subsystems) =>
        Function(subsystems) with
        {
            Name = name,
        };

    private static Subsystem One(double rate, string tag) =>
        Vote("1oo1", Item(Device(rate), Test(1, Year)) with { Tags = [tag] });

    private static Subsystem Pair(params string[] tags)
    {
        var vote = Vote("1oo2", Item(Device(1e-6), Test(1, Year)), 0.1);
        return vote with { Channels = [.. vote.Channels.Select((channel, k) => channel with { Tags = [tags[k]] })] };
    }

    private static JointFunctions Join(params SafetyFunction[] functions) =>
        JointFunctions.Of([.. functions.Select(Compile)], new HashSet<string>(), Context);

    private static double AllFail(JointFunctions joint)
    {
        var builder = new FaultTreeBuilder();
        var events = joint.Events.Select(failure => builder.Event(failure.Name)).ToList();
        var top = builder.And([.. joint.Gates.Select((_, i) => joint.AddGate(i, builder, e => events[e]))]);
        return DecisionDiagram
            .Compile(builder.Build(top), Context.NewBudget())
            .Probability([.. joint.Events.Select(failure => failure.Curve.UnavailabilityAt([Time])[0])]);
    }
}
