using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Imports;
using Parapet.Formats.Lists;
using Parapet.Formats.Tests.Drafts;
using Parapet.Formats.Text;

#pragma warning disable CA1716 // It mirrors the folder that it tests, and no Visual Basic program refers to it.
namespace Parapet.Formats.Tests.Imports;

#pragma warning restore CA1716

public sealed class RegisterImportTests
{
    private const string Certificates =
        "Model,Type,SC,λSU (FIT),λDU (FIT),PTC (%),Useful life (years)\nP 1,B,3,90,35,90,20\nS1,B,3,50,10,99,20\n"
        + "V1,A,3,1600,900,70,20\nY1,A,3,400,100,,20";

    private const string Valves = "functions/F/subsystems/final element/";

    [Theory]
    [InlineData("PT-201A/B/C", "PT-201A PT-201B PT-201C")]
    [InlineData("PT-201 A/B/C (2oo3)", "PT-201A PT-201B PT-201C")]
    [InlineData("PT-201A-C", "PT-201A PT-201B PT-201C")]
    [InlineData("PT-201(A,B)", "PT-201A PT-201B")]
    [InlineData("20-PT-201/202/3", "20-PT-201 20-PT-202 20-PT-203")]
    [InlineData("XV-1 & XV-2\nXV-3 XV-4", "XV-1 XV-2 XV-3 XV-4")]
    public void Shortened_tags_are_written_out(string written, string tags) =>
        Assert.Equal(tags.Split(' '), TagText.Expand(written));

    [Theory]
    [InlineData("Model,λDU (FIT)\nA,35")]
    [InlineData("Product,Dangerous undetected [1/h]\nA,3.5e-8")]
    [InlineData("Modèle;λDU (×10⁻⁹/h)\nA;35")]
    [InlineData("Device,Failure rates (FIT),\n,λDD,λDU\nA,5,35")]
    [InlineData("Device,λD (FIT),λDD (FIT)\nA,40,5")]
    public void A_certificates_rate_is_read_in_any_usual_form(string list) =>
        Close.To(35, Rate.Parse(Import(list).Accepted().At("devices/A/rates/du")).Fit);

    [Fact]
    public void Variants_of_a_model_are_devices_of_their_own() =>
        Assert.Equal(
            "V1 (clean), V1 (severe)",
            Import("Model,Application,λDU (FIT)\nV1,clean,400\n,severe,900").At("devices")
        );

    [Theory]
    [InlineData("SIF,FE tags,FE model,FE voting,FE beta,Proof test (months)\nF,XV-1A/B,V1 + Y1,1oo2,10%,12")]
    [InlineData(
        "SIF,Valve tags,Valve model,Valve voting,Solenoid model,Beta,Test interval (y)\nF,XV-1A/B,v-1,1 of 2,Y1,10%,1"
    )]
    [InlineData(
        "SIF,Subsystem,Tag,Model,Voting,Beta,TI (years)\nF,Valve,XV-1A/B,V1,1oo2,10%,1\n,Solenoid,XY-1A/B,Y1,1oo2,5%,1"
    )]
    [InlineData(
        "Tag,Model,SIF,Voting,Beta,TI (years)\nXV-1A,V1,F,1oo2,10%,1\nXY-1A,Y1,F,1oo2,10%,1\nTI-9,T1,,,,\n"
            + "XV-1B,V1,F,1oo2,10%,1\nXY-1B,Y1,F,1oo2,10%,1"
    )]
    public void A_solenoid_is_in_series_with_its_valve_inside_the_vote(string register)
    {
        var draft = WithDevices(register);
        Assert.Equal("final element", draft.At("functions/F/subsystems"));
        Assert.Equal(
            ("1oo2", "10%", "V1, Y1"),
            (draft.At(Valves + "voting"), draft.At(Valves + "beta"), draft.At(Valves + "subsystems"))
        );
        Assert.DoesNotContain(draft.Notes.Warnings, warning => warning.Code == "draft-incomplete");
    }

    [Theory]
    [InlineData("")]
    [InlineData("1oo1")]
    public void Two_valves_without_a_vote_must_both_close(string voting)
    {
        var draft = WithDevices($"SIF,FE tags,FE model,FE voting,Proof test (months)\nF,XV-1/2,V1,{voting},12");
        Assert.Equal("2oo2", draft.At(Valves + "voting"));
        Assert.Contains("no sensor or logic", draft.Warned("subsystem-missing", "F"));
    }

    [Fact]
    public void A_test_takes_its_devices_coverage_and_a_missing_one_is_warned_of()
    {
        var draft = WithDevices("SIF,Sensor model,FE model,Proof test (months)\nF,P-1,Y1,12");
        Assert.Contains("device: P 1, tests: [{test: proof test, every: 12 months}]", draft.Yaml);
        Assert.Contains("coverage of Y1, so it is 100%", draft.Warned("assumed-value", "F"));
    }

    [Fact]
    public void An_index_gives_the_models_of_a_registers_tags()
    {
        var index = InputFile.FromText("index.csv", "Tag No.,Service,Model\nXV 1,Inlet,V1\nXY-1,Inlet,Y1");
        var draft = Import(
            "SIF,Final elements,Proof test (months)\nF,\"XV-1, XY-1\",12",
            new ListOptions { Index = index }
        );
        Assert.Equal("V1, Y1", draft.At(Valves + "subsystems"));
    }

    [Theory]
    [InlineData("Tag,Function,Area\nGD1,Detects gas,X", "Equipment")]
    [InlineData("Tag,SIF,Model,Last test\nPT-1,F,P1,2026-01-01", "Equipment")]
    [InlineData("Tag,Model,Type,λDU (FIT)\nPT-1,P1,B,35", "Equipment")]
    [InlineData("Tag,SIF,Model\nPT-1,F,P1", "Functions")]
    [InlineData("Item,Model,Type,λDU (FIT)\n1,P1,B,35", "Devices")]
    public void A_list_of_tags_is_equipment_unless_it_describes_functions(string list, string kind) =>
        Assert.Equal(kind, Import(list).Kind.ToString());

    [Theory]
    [InlineData("PST (s)", "process_safety_time")]
    [InlineData("PST (months)", "partial_stroke_interval")]
    public void The_unit_tells_what_pst_stands_for(string header, string key) =>
        Assert.Equal(key, Import($"SIF,FE model,{header}\nF,V1,3").Columns[2].ReadAs);

    [Theory]
    [InlineData("SIF,Sensor tags,Sensor voting\nF,PT-1A/B,2oo3", "cell B2: 'PT-1A/B' gives 2 channels")]
    [InlineData("Tag,SIF,Voting\nPT-1A,F,2oo3\nPT-1B,F,2oo3", "cell C2: the voting is 2oo3")]
    [InlineData("SIF,FE model,PST (h)\nF,V1,48", "could be the process safety time")]
    [InlineData("SIF,Target SIL,FE model\nF,2,V1\n,1,V1", "cell B3")]
    [InlineData("SIF,FE model,Proof test\nF,V1,12", "cell C2: '12' has no unit")]
    [InlineData("Model,λSU (FIT),λDU (FIT)\nA,5,", "cell C2: the device has neither")]
    [InlineData("Model,λDU\nA,5", "cell B2: '5' has no unit")]
    [InlineData("Model,λDU (FIT),PTC (%)\nA,5,0.9", "fraction or a percentage")]
    [InlineData("Model,λDU (FIT)\nA,5\nA,6", "cell A3")]
    public void Bad_input_is_refused_at_its_cell(string list, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(() => Import(list)).Message);

    [Fact]
    public void A_damaged_list_is_refused_or_gives_well_formed_yaml() =>
        Fuzz.Run(
            [
                Certificates,
                "SIF,Target SIL,Sensor tags,Sensor voting,Logic solver,Logic voting,FE tags,FE model,PST (s),RRF\n"
                    + "F,2,PT-1A/B/C,2oo3,SIS-1,1oo2D,XV-1,V1 + Y1,5,200\n,,,,,,XV-2,V1,,",
                "Tag,Model,SIF,Voting,Beta,TI (years),PFD\nXV-1A,V1,F,1oo2,10%,1,1e-3\nXV-1B,V1,F,1oo2,10%,1,",
            ],
            400,
            list => Assert.Null(Record.Exception(Import(list).Root))
        );

    private static Draft WithDevices(string register) =>
        Import(
            register,
            new ListOptions { Neighbours = [InputFile.FromText("devices.yaml", Import(Certificates).Yaml)] }
        );

    private static Draft Import(string list, ListOptions options = null) =>
        ListImport.Read(InputFile.FromText("list.csv", list), options ?? new());
}
