using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Imports;
using Parapet.Formats.Lists;
using Parapet.Formats.Tests.Drafts;
using Parapet.Formats.Tests.Tables;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;

#pragma warning disable CA1716 // It mirrors the folder that it tests, and no Visual Basic program refers to it.
namespace Parapet.Formats.Tests.Imports;

#pragma warning restore CA1716

public sealed class ScenarioImportTests
{
    private const string Context = "Ref,Consequence,TMEL (/yr),Cause,IEF (/yr),";

    /// <summary>Each is 0.1 /y × 0.5 × 0.01 × 0.1, and 0.2 /y × 0.5 × 0.01, in one scenario.</summary>
    [Theory]
    [InlineData(
        Context
            + "Occupancy,IPL 1,PFD 1,IPL 2,PFD 2\n1,Fire,1e-5,a,0.1,0.5,Bund,0.01,Alarm,0.1\n,,,b,0.2,0.5,Bund,0.01,,"
    )]
    [InlineData(
        Context
            + "Occupancy,IPL 1,IPL 2,PFD 1,PFD "
            + "2\n1,Fire,1e-5,a,0.1,50%,Bund,Alarm,1%,10%\n1,Fire,1e-5,b,0.2,50%,Bund,-,1%,1"
    )]
    [InlineData(
        Context + "Occupancy,IPL,PFD\n1,Fire,1e-5,a,0.1,0.5,Bund,0.01\n,,,,,,Alarm,0.1\n,,,b,0.2,0.5,Bund,0.01"
    )]
    [InlineData(
        Context
            + "Occupancy,IPL,PFD\n1,Fire,1e-5,a,0.1,0.5,Bund,0.01\n1,Fire,1e-5,a,0.1,0.5,Alarm,0.1\n"
            + "1,Fire,1e-5,b,0.2,0.5,Bund,0.01"
    )]
    [InlineData(
        Context
            + "Occupancy,IPLs,PFD\n1,Fire,1e-5,a,0.1,0.5,\"1. Bund\n2. Alarm\",\"0.01\n0.1\"\n2,,,b,0.2,0.5,Bund,0.01"
    )]
    [InlineData(Context + "Occupancy,Bund,Alarm,BPCS\n1,Fire,1e-5,a,0.1,0.5,0.01,0.1,1\n,ditto,,b,0.2,ditto,ditto,1,1")]
    [InlineData(Context + "P presence,Bund PFD,Alarm PFD\n1,Fire,1e-5,a,0.1,0.5,0.01,0.1\n,,,b,1 in 5 years,,0.01,")]
    [InlineData(
        Context
            + "Enabling condition,Probability,IPL 1,IPL 2\n1,Fire,1e-5,a,0.1,Full,0.5,Bund (0.01),Alarm: "
            + "10%\n,,,b,0.2,Full,0.5,Bund PFD=1e-2,"
    )]
    [InlineData(
        Context
            + "Occupancy,IPL 1,RRF 1,IPL 2,Credits 2\n1,Fire,1e-5,a,0.1,0.5,Bund,100,Alarm,1\n,,,b,0.2,0.5,Bund,100,,"
    )]
    [InlineData(
        "Nr.;Auswirkung;Tolerierbare Häufigkeit [1/a];Ursache;Häufigkeit [1/a];Anwesenheit;Schutzmaßnahme;IPL?;PFD\n"
            + "1;Brand;1E-05;a;0,1;0,5;Auffangwanne;ja;0,01\n;;;;;;Alarm;ja;0,1\n;;;;;;Schulung;nein;0,1\n"
            + ";;;b;0,2;0,5;Auffangwanne;ja;0,01"
    )]
    [InlineData(
        "N°;Conséquences;Fréquence cible (par an);Cause;Fréquence (par an);Présence;Barrière 1;PFD 1;Barrière 2;PFD 2\n"
            + "1;Feu;1E-05;a;0,1;0,5;Rétention;0,01;Alarme;0,1\n;;;b;0,2;0,5;Rétention;0,01;;"
    )]
    public void The_same_scenario_kept_another_way_gives_the_same_frequencies(string sheet)
    {
        var root = Import(sheet).Accepted().Root();
        var scenario = Assert.Single(root.EntriesOf("scenarios"));
        double PerYear(Node cause) =>
            cause
                .EntriesOf("modifiers")
                .Concat(cause.EntriesOf("enabling"))
                .Concat(cause.ItemsOf("layers").Select(layer => root["layers"][layer.Text]["pfd"]))
                .Aggregate(Rate.Parse(cause["frequency"].Text).PerYear, (product, each) =>
                    product * Fraction.Parse(each.Text).Value
                );
        Assert.Equal([5e-5, 1e-3], scenario.EntriesOf("causes").Select(cause => Math.Round(PerYear(cause), 12)));
        Close.To(1e-5, Rate.Parse(scenario["tolerable"].Text).PerYear);
    }

    [Fact]
    public void A_blank_layer_earns_nothing_but_a_merged_one_holds()
    {
        const string rows = "Ref|Consequence|Cause|IEF (/yr)|IPL|PFD\n1|Fire|a|0.1|Bund|0.01\n||b|0.2";
        var blank = ListImport.Read(Xlsx.Of(("S", rows, "")), new());
        Assert.Null(blank.At("scenarios/1/causes/b/layers"));
        Assert.Contains("repeat them", blank.Warned("assumed-value", "1"));
        Assert.Equal(
            "Bund",
            ListImport.Read(Xlsx.Of(("S", rows, "E2:E3 F2:F3")), new()).At("scenarios/1/causes/b/layers")
        );
    }

    [Fact]
    public void A_blank_modifier_is_not_inherited_where_other_causes_have_their_own() =>
        Assert.Null(
            Import(Context + "Ignition\n1,Fire,1e-5,a,0.1,0.5\n,,,b,0.1,\n2,Blast,1e-5,c,0.1,0.5\n,,,d,0.1,0.2")
                .At("scenarios/1/causes/b/modifiers")
        );

    [Fact]
    public void A_cause_that_is_repeated_beside_other_layers_is_a_second_cause() =>
        Assert.Equal(
            "a, a (2)",
            Import(Context + "IPL 1,PFD 1,IPL 2,PFD 2\n1,Fire,1e-5,a,0.1,Bund,0.01,,\n1,Fire,1e-5,a,0.1,Alarm,0.1,,")
                .At("scenarios/1/causes")
        );

    [Fact]
    public void A_layer_with_two_figures_is_two_layers_and_one_named_twice_counts_once()
    {
        var draft = Import(
                Context
                    + "IPL 1,PFD 1,IPL 2,PFD 2\n1,Fire,1e-5,a,0.1,Bund,0.01,Bund,0.01\n2,Spill,1e-3,b,0.1,Bund,0.1,,"
            )
            .Accepted();
        Assert.Equal(
            ("Bund", "Bund (PFD 0.1)"),
            (draft.At("scenarios/1/causes/a/layers"), draft.At("scenarios/2/causes/b/layers"))
        );
    }

    [Theory]
    [InlineData("DCS trip of the pump", "control", null)]
    [InlineData("LAH-101 and operator", "alarm", "LAH-101")]
    [InlineData("LSHH-102 closes XV-101A/B", "trip", "LSHH-102, XV-101A, XV-101B")]
    [InlineData("PSV-20 on V-20", "relief", "PSV-20")]
    public void A_layers_words_give_its_type_and_its_tags(string words, string type, string? tags)
    {
        var layer = Assert.Single(
            Import(Context + $"IPL,PFD\n1,Fire,1e-5,a,0.1,{words},0.01").Root().EntriesOf("layers")
        );
        Assert.Equal(
            (type, tags),
            (
                layer["type"].Text,
                layer["tags"] is { } listed ? string.Join(", ", listed.Items.Select(tag => tag.Text)) : null
            )
        );
    }

    [Fact]
    public void An_alarm_in_the_loop_that_fails_is_warned_of() =>
        Assert.Contains(
            "LT-101",
            Import(Context + "IPL,PFD\n1,Fire,1e-5,LT-101 sticks,0.1,LAH-101,0.1").Warned("may-share-loop", "1")
        );

    [Fact]
    public void A_hazop_has_a_sheet_for_each_node_and_its_likelihood_is_no_frequency()
    {
        const string header = "Parameter|Guide word|Causes|Consequences|S|Likelihood|Safeguards|Recommendations\n";
        var book = Xlsx.Of(
            (
                "N1",
                "Node:|Feed line\n"
                    + header
                    + "Flow|No|Pump stops|Tubes overheat|3|2|FAL-1\n||Valve shut||||Procedure|Lock it\n|More|Bypass "
                    + "open|Upset|1|3",
                ""
            ),
            ("Column", header + "Level|High|Outlet blocked|Carry-over|2|2", "")
        );
        var draft = ListImport.Read(book, new()).Accepted();
        var scenarios = draft.Root().EntriesOf("scenarios");
        Assert.Equal(
            [
                "Feed line / Flow No / Tubes overheat",
                "Feed line / Flow More / Upset",
                "Column / Level High / Carry-over",
            ],
            scenarios.Select(scenario => scenario.Key)
        );
        Assert.Equal(["Pump stops", "Valve shut"], scenarios[0].EntriesOf("causes").Select(cause => cause.Key));
        Assert.DoesNotContain("frequency:", draft.Yaml);
    }

    [Fact]
    public void One_cause_with_two_consequences_is_in_both_scenarios() =>
        Assert.Equal(
            "0.1 /yr",
            Import("Ref,Deviation,Cause,IEF (/yr),Consequence\n1,High,a,0.1,Fire\n2,,,,Spill")
                .At("scenarios/2/causes/a/frequency")
        );

    [Theory]
    [InlineData("Cause,Consequence,IEF,TMEL (/yr)\na,Fire,0.1,1e-5", "cell C2: '0.1' has no unit")]
    [InlineData(Context + "Occupancy\n1,Fire,1e-5,a,0.1,5", "cell F2: this is no probability")]
    [InlineData(Context + "IPL,PFD\n1,Fire,1e-5,a,0.1,Bund,10", "cell G2: this is no probability")]
    [InlineData(Context + "IPL,PFD\n1,Fire,1e-5,a,0.1,Bund,#N/A", "cell G2: it holds the error #N/A")]
    [InlineData(Context + "PFD\n1,Fire,1e-5,a,0.1,0.01", "cell F1: 'PFD' could be")]
    [InlineData("Cause,Initiating event,Consequence\na,b,c", "could each be cause")]
    [InlineData(Context + "IPL,PFD\n1,Fire,1e-5,a,0.1,\"A\nB\nC\",\"0.1\n0.1\"", "give each a line")]
    public void Bad_input_is_refused_at_its_cell(string sheet, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(() => Import(sheet)).Message);

    [Fact]
    public void A_damaged_worksheet_is_refused_or_gives_well_formed_yaml() =>
        Fuzz.Run(
            [
                "Node: 1\n"
                    + Context
                    + "Occupancy,IPL 1,PFD 1,Alarm,SIF,Required SIL\n"
                    + "1,Fire,1e-5,LT-1 fails,0.1,0.5,Bund,0.01,LAH-1 "
                    + "(0.1),SIF-1,2\n,,,b,0.2,ditto,Bund,0.01,,,\nTotal,,,,,,,,,,2",
            ],
            300,
            sheet => Assert.Null(Record.Exception(Import(sheet).Root))
        );

    private static Draft Import(string sheet) =>
        ListImport.Read(InputFile.FromText("lopa.csv", sheet), new ListOptions());
}
