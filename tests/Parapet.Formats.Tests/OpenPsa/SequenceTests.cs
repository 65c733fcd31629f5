using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Analysis;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Formats.OpenPsa;
using static Parapet.Formats.Tests.OpenPsa.Models;

namespace Parapet.Formats.Tests.OpenPsa;

/// <summary>
/// Initiating events, instructions, phases and consequences. The top is a·b, with a = q = 0.1 and b = 0.2.
/// </summary>
public sealed class SequenceTests
{
    private const string Fails = "<collect-formula><gate name='top'/></collect-formula>";
    private const string Twice =
        "<set-parameter name='q'><mul><parameter name='q'/><int value='2'/></mul></set-parameter>";

    public static TheoryData<string, double> Instructions =>
        new()
        {
            { Twice + Fails, 0.04 },
            { Twice + Twice + Fails, 0.08 },
            { Fails + Twice, 0.02 },
            { Fails + Twice.Replace("name='q'><mul", "name='q' direction='backward'><mul"), 0.04 },
            { Twice.Replace("name='q'><mul", "name='q' direction='backward'><mul") + Fails, 0.02 },
            { Fails + Twice + Fails, 0.04 },
            { Twice + "<collect-expression><parameter name='q'/></collect-expression>", 0.2 },
            { $"<set-basic-event name='b'>{Floats(0.5)}</set-basic-event>{Twice}{Fails}", 0.1 },
            { $"<set-gate name='top'><or>{Refer("a", "b")}</or></set-gate>{Fails}", 0.28 },
            { $"<set-gate name='top'><not>{Refer("top")}</not></set-gate>{Fails}", 0.98 },
            { $"{Fails}<set-gate name='top' direction='both'>{Refer("b")}</set-gate>{Fails}", 0.2 },
        };

    public static TheoryData<string, string> Refusals =>
        new()
        {
            { Model(path: $"<set-gate name='a'>{Refer("b")}</set-gate>"), "write <set-basic-event>" },
            { Model(path: $"<set-parameter name='q' direction='back'>{Floats(1)}</set-parameter>"), "not a direction" },
            { Model(path: $"<set-parameter name='q'>{Floats(2)}</set-parameter>{Fails}"), "comes to 2" },
            { Model($"<frequency>{Floats(-1)}</frequency>"), "0 or more" },
            { Model(rest: Consequence("c", "trip", "damag")), "did you mean 'damage'?" },
            { Model("<consequence name='c'/>", rest: Consequence("c", "trip", "damage")), "there is a cycle" },
            { Model(rest: Phases("", 0.5, 0.4)), "add up to 0.9" },
            { Model(rest: Phases(Fails, 0.5, 0.5)), "a phase can only set" },
        };

    [Theory]
    [MemberData(nameof(Instructions))]
    public void What_a_path_sets_holds_in_its_direction(string instructions, double expected)
    {
        var result = Analyse(Model(path: instructions));
        Close.To(expected, Sequence(result, "damage").Probability.Value);
        Close.To(0.98, Sequence(result, "ok").Probability.Value);
        Close.To(0.02, result.Trees[0].Probability.Value);
    }

    [Theory]
    [MemberData(nameof(Refusals))]
    public void A_fault_is_refused_with_its_cause(string xml, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Analyse(xml)).Message);

    [Fact]
    public void An_event_with_two_values_on_one_path_is_warned_of() =>
        Assert.Equal(["event-changed-on-path"], Warnings(Model(path: Fails + Twice + Fails)));

    [Theory]
    [InlineData("<frequency><float value='2.5'/></frequency>", 0.02, 0.05)]
    [InlineData("<parameter name='often'/>", 0.02, 0.05)]
    [InlineData("<basic-event name='start'/>", 0.02, 0.05)]
    [InlineData("<basic-event name='a'/>", 0.2, 0.02)]
    [InlineData("<gate name='either'/>", 0.02 / 0.28, 0.02)]
    public void A_frequency_counts_an_event_that_the_initiator_shares_once(
        string cause,
        double probability,
        double frequency
    )
    {
        var rest =
            "<define-fault-tree "
            + $"name='causes'>{Gate("either", $"<or>{Refer("a", "b")}</or>")}{Event("start", Floats(2.5))}"
            + $"<define-parameter name='often' unit='years-1'>{Floats(2.5)}</define-parameter></define-fault-tree>";
        var result = Analyse(Model(cause, rest: rest));
        Close.To(probability, Sequence(result, "damage").Probability.Value);
        Close.To(frequency, Sequence(result, "damage").Frequency.Value);
        Close.To(1, result.Sequences.Sum(each => each.Probability.Value));
        Assert.Equal(
            cause.Contains("often") ? FrequencyUnit.PerYear : FrequencyUnit.Unstated,
            result.Sequences[0].Frequency.Unit
        );
    }

    [Fact]
    public void A_collected_value_above_one_is_never_a_probability()
    {
        var collect = $"<collect-expression>{Floats(2.5)}</collect-expression>";
        var common = Sequence(Analyse(Model().Replace("<initial-state>", "<initial-state>" + collect)), "ok");
        Close.To(0.98, common.Probability.Value);
        Close.To(2.45, common.Frequency.Value);
        var alone = Sequence(Analyse(Model(path: collect + Fails)), "damage");
        Assert.Null(alone.Probability);
        Close.To(0.05, alone.Frequency.Value);
    }

    [Fact]
    public void A_sequence_of_two_paths_has_the_cut_sets_and_the_importance_of_both()
    {
        // P = 0.25·b + 0.75·a·b = 0.065
        var xml = Model(path: $"<collect-expression>{Floats(0.75)}</collect-expression>{Fails}")
            .Replace(
                $"<not>{Refer("top")}</not></collect-formula><sequence name='ok'/>",
                $"{Refer("b")}</collect-formula><collect-expression>{Floats(0.25)}</collect-expression><sequence "
                    + "name='damage'/>"
            );
        var damage = Sequence(Analyse(xml), "damage");
        Assert.Equal(
            ["b: f works", "a b: f fails"],
            damage.CutSets.Listed.Select(set =>
                $"{string.Join(' ', set.Events.Select(e => damage.BasicEvents[e].Name))}: {set.Case}"
            )
        );
        Close.To(0.015, damage.CutSets.Listed[1].Probability);
        var a = damage.Importance[0];
        Close.To(0.15, a.Birnbaum);
        Close.To(0.2 / 0.065, a.Raw);
        Close.To(0.065 / 0.05, a.Rrw);
        Close.To(0.1 * 0.2 / 0.065, a.Diagnosis);
        Close.To(0.015 / 0.065, a.FussellVesely.Value);
    }

    [Fact]
    public void A_frequency_and_an_event_that_share_a_parameter_take_one_draw()
    {
        // With q uniform from 0 to 1: the mean of q·b is 0.1, and of q·q·b it is 0.2 / 3.
        var xml = Model("<parameter name='q'/>", $"<set-basic-event name='b'>{Floats(0.2)}</set-basic-event>{Fails}")
            .Replace(Floats(0.1), $"<uniform-deviate>{Floats(0, 1)}</uniform-deviate>");
        var damage = Sequence(Analyse(xml, samples: 5000), "damage");
        Assert.Equal(0.1, damage.Uncertainty.Mean, 4 * damage.Uncertainty.StandardError);
        Assert.Equal(0.2 / 3, damage.Frequency.Uncertainty.Mean, 4 * damage.Frequency.Uncertainty.StandardError);
    }

    [Fact]
    public void A_parameter_that_a_path_sets_reaches_a_common_cause_group()
    {
        var group = Group("beta-factor", 2, 2, 0.5)
            .Replace($"<distribution>{Floats(0.1)}", "<distribution><parameter name='q'/>");
        var result = Analyse(
            Model(path: $"{Twice}<collect-formula><and>{Refer("m0", "m1")}</and></collect-formula>", rest: group)
        );
        Close.To(0.1 + (0.9 * 0.01), Sequence(result, "damage").Probability.Value);
    }

    [Fact]
    public void Data_may_test_the_path_and_the_groups_of_its_initiator()
    {
        var test = "<and><test-initiating-event name='trips'/><test-functional-event name='f' state='fails'/></and>";
        var others =
            "<define-initiating-event name='other' event-tree='tree'/>"
            + "<define-initiating-event-group name='trips'><initiating-event "
            + "name='trip'/></define-initiating-event-group>";
        var result = Analyse(Model(rest: others).Replace(Floats(0.1), $"<ite>{test}{Floats(0.5, 0.1)}</ite>"));
        Assert.Equal([0.98, 0.1, 0.98, 0.02], result.Sequences.Select(each => Math.Round(each.Probability.Value, 12)));
    }

    [Fact]
    public void Totals_and_consequences_add_frequencies_in_one_unit()
    {
        var rest =
            $"<model-data><define-parameter name='yearly' unit='years-1'>{Floats(8.76)}</define-parameter>"
            + $"<define-parameter name='hourly' unit='hours-1'>{Floats(0.002)}</define-parameter></model-data>"
            + "<define-initiating-event name='leak' event-tree='tree'><parameter "
            + "name='hourly'/></define-initiating-event>"
            + Consequence("c1", "trip", "damage")
            + Consequence("c2", "leak", "damage")
            + "<define-consequence-group name='all'><consequence name='c1'/><consequence name='c2'/><consequence "
            + "name='c1'/></define-consequence-group>";
        var xml = Model("<parameter name='yearly'/>", rest: rest);
        var result = Analyse(xml);
        Close.To(0.003 * 0.02, result.Totals.Single(total => total.Name == "damage").Frequency.Value);
        Close.To(8.76 * 0.02, result.Consequences[0].Frequency.Value);
        Close.To(0.003 * 0.02, result.Consequences[2].Frequency.Value);
        Assert.Equal(FrequencyUnit.PerHour, result.Consequences[2].Frequency.Unit);
        Assert.Empty(Warnings(xml));
        Assert.Equal(["no-total"], Warnings(xml.Replace(" unit='hours-1'", "")).Distinct());
    }

    [Fact]
    public void A_consequence_that_starts_another_tree_keeps_what_has_failed()
    {
        var second =
            Consequence("c", "trip", "damage")
            + "<define-initiating-event name='next' event-tree='second'><consequence "
            + "name='c'/></define-initiating-event>"
            + "<define-event-tree name='second'><define-sequence name='release'/><initial-state>"
            + $"<collect-formula>{Refer("a")}</collect-formula><sequence "
            + "name='release'/></initial-state></define-event-tree>";
        var release = Sequence(Analyse(Model($"<frequency>{Floats(3)}</frequency>", rest: second)), "release");
        Close.To(1, release.Probability.Value);
        Close.To(0.06, release.Frequency.Value);
    }

    [Fact]
    public void Phases_weigh_top_events_and_sequences_by_their_shares_of_the_time()
    {
        // The frequency is q too, so the phase that doubles q starts more of the trips.
        var xml = Model("<parameter name='q'/>", rest: Phases(Twice, 0.25, 0.75));
        var result = Analyse(xml);
        Close.To((0.25 * 0.04) + (0.75 * 0.02), result.Trees[0].Probability.Value);
        Assert.Equal([0.04, 0.02], result.Trees[0].Phases.Select(phase => Math.Round(phase.Probability.Value, 12)));
        Close.To((0.25 * 0.2 * 0.04) + (0.75 * 0.1 * 0.02), Sequence(result, "damage").Frequency.Value);
        Close.To(0.0035 / 0.125, Sequence(result, "damage").Probability.Value);
        Assert.Contains("one flat file", Assert.Throws<InputException>(() => OpenPsaWriter.Write(Read(xml))).Message);
    }

    [Fact]
    public void A_second_alignment_is_warned_of_and_can_be_chosen()
    {
        var xml = Model(rest: Phases("", 0.5, 0.5) + Phases(Twice, 0.5, 0.5).Replace("'year'", "'outage'"));
        Assert.Equal(["alignments-left-out"], Warnings(xml));
        Close.To(0.03, Solve(Read(xml, null, new ReadingOptions { Alignment = "outage" })).Trees[0].Probability.Value);
    }

    [Fact]
    public void A_flat_file_keeps_a_frequency_and_refuses_data_that_changes()
    {
        var copy = OpenPsaWriter.Write(Read(Model("<parameter name='q'/>")));
        Close.To(0.002, Sequence(Analyse(copy), "damage").Frequency.Value);
        Assert.Throws<InputException>(() => OpenPsaWriter.Write(Read(Model(path: Twice + Fails))));
    }

    [Fact]
    public void Initiating_events_with_one_event_tree_compile_its_logic_once()
    {
        var path = $"<collect-formula><or>{Refer("top")}<nor>{Refer("a", "b")}</nor></or></collect-formula>";
        var more = string.Concat(
            Enumerable.Range(0, 9).Select(i => $"<define-initiating-event name='i{i}' event-tree='tree'/>")
        );
        var analysis = new ModelAnalysis(
            Read(Model(path: path, rest: more)),
            new AnalysisOptions(),
            new Notes(),
            AnalysisContext.Default
        );
        var damage = analysis.Run().Sequences.Where(each => each.Name == "damage").ToList();
        Assert.Equal((10, 1), (damage.Count, analysis.Shared.Compiled));
        Assert.All(damage, each => Close.To(0.74, each.Probability.Value));
    }

    private static ModelResult Analyse(string xml, int samples = 0) =>
        ModelAnalysis.Run(
            Read(xml),
            new AnalysisOptions { Importance = true, Samples = samples },
            new Notes(),
            AnalysisContext.Default
        );

    private static SequenceResult Sequence(ModelResult result, string name) =>
        result.Sequences.Single(each => each.Name == name);

    private static string Consequence(string name, string initiator, string sequence) =>
        $"<define-consequence name='{name}'><initiating-event name='{initiator}'/><sequence "
        + $"name='{sequence}'/></define-consequence>";

    private static string Phases(string inFirst, double first, double second) =>
        FormattableString.Invariant(
            $"<define-alignment name='year'><define-phase name='one' time-fraction='{first}'>{inFirst}"
        )
        + FormattableString.Invariant(
            $"</define-phase><define-phase name='two' time-fraction='{second}'/></define-alignment>"
        );

    private static string Model(string cause = "", string path = Fails, string rest = "") =>
        Tree(
            Gate("top", $"<and>{Refer("a", "b")}</and>")
                + Event("a", "<parameter name='q'/>")
                + Event("b", Floats(0.2))
                + $"<define-parameter name='q'>{Floats(0.1)}</define-parameter>",
            $"<define-initiating-event name='trip' event-tree='tree'>{cause}</define-initiating-event>"
                + "<define-event-tree name='tree'><define-functional-event name='f'/><define-sequence name='ok'/>"
                + "<define-sequence name='damage'/><initial-state><fork functional-event='f'><path state='works'>"
                + $"<collect-formula><not>{Refer("top")}</not></collect-formula><sequence name='ok'/></path>"
                + $"<path state='fails'>{path}<sequence "
                + "name='damage'/></path></fork></initial-state></define-event-tree>"
                + rest
        );
}
