using System.Text;
using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Dexpi;
using Parapet.Formats.Tests.Drafts;
using Parapet.Formats.Text;
using static Parapet.Formats.Tests.Dexpi.Pid;

namespace Parapet.Formats.Tests.Dexpi;

public class ProteusReaderTests
{
    private static readonly string Example = File.ReadAllText(Repository.PathOf("examples/import/separator.xml"));

    [Fact]
    public void The_example_gives_a_separator_with_its_three_protections()
    {
        var draft = Read(Example).Accepted();
        Assert.Equal("separator", draft.At("plant/units/V-101/type"));
        Assert.Equal(
            ["V-101.tops", "V-101.bottoms", "V-101.vent"],
            new[] { "L1002", "L1003", "L1004" }.Select(line => draft.At($"plant/lines/{line}/from"))
        );
        Assert.Equal("LIC101, LSHH102, PSV101", draft.At("plant/loops"));
        Assert.Equal(
            ("LT102", "XV102"),
            (draft.At("plant/loops/LSHH102/sensor"), draft.At("plant/loops/LSHH102/closes"))
        );
        Assert.Equal(
            ("control-valve", "closed"),
            (draft.At("plant/items/LV101/type"), draft.At("plant/items/LV101/fails"))
        );
    }

    [Theory]
    [InlineData("<PlantModel>", "<PlantModel xmlns='urn:proteus'>")]
    [InlineData(" (From|To)Node=\"[0-9]\"", "")]
    [InlineData("AssignmentClass|Specialization", "")]
    [InlineData(
        "<PlantInformation",
        "<ShapeCatalogue><Equipment ID='t' ComponentClass='Pump'/></ShapeCatalogue><PlantInformation"
    )]
    [InlineData("\n", "\r\n")]
    public void The_same_drawing_in_another_style_gives_the_same_draft(string pattern, string replacement) =>
        Assert.Equal(Read(Example).Yaml, Read(Regex.Replace(Example, pattern, replacement)).Yaml);

    [Theory]
    [InlineData("UTF-16", "Ёмкость")]
    [InlineData("windows-1251", "Ёмкость")]
    [InlineData("ISO-8859-1", "Behälter")]
    public void The_declared_encoding_is_used(string name, string tag)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var bytes = encoding.GetBytes(
            $"<?xml version='1.0' encoding='{name}'?><PlantModel>{Unit(tag, "Tank")}</PlantModel>"
        );
        Assert.Equal(tag, DexpiImport.Read(new InputFile("pid.xml", bytes)).At("plant/units"));
    }

    [Theory]
    [InlineData("<!DOCTYPE PlantModel [<!ENTITY e 'text'>]><PlantModel>&e;</PlantModel>", "DOCTYPE")]
    [InlineData("<PlantModel>\n<Equipment></PlantModel>", "pid.xml:2:")]
    [InlineData("<PlantModel><Equipment ComponentClass='Tank'/>", "not well-formed")]
    [InlineData("<PlantModel><Equipment ComponentClass='Tank'/></PlantModel><PlantModel/>", "not well-formed")]
    [InlineData("<opsa-mef/>", "parapet fta")]
    [InlineData("<Model/>", "version 2")]
    [InlineData("<PlantModel><Equipment TagName='K1' ComponentClass='Conveyor'/></PlantModel>", "K1")]
    [InlineData("", "not well-formed")]
    public void What_is_no_drawing_is_refused_with_its_cause(string xml, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(() => Read(xml)).Message);

    [Fact]
    public void Nesting_and_size_have_limits()
    {
        Assert.Throws<LimitException>(() =>
            Read("<PlantModel>" + string.Concat(Enumerable.Repeat("<Shape>", ProteusReader.MostNesting + 1)))
        );
        Assert.Throws<LimitException>(() =>
            Read("<PlantModel>" + string.Concat(Enumerable.Repeat("<Nozzle/>", ProteusReader.MostItems + 1)))
        );
    }

    [Fact]
    public void A_damaged_drawing_is_refused_or_gives_a_valid_study() =>
        Fuzz.Run([Example], 100, xml => Read(xml).Accepted());

    [Fact]
    public void Any_tangle_of_pipes_gives_a_valid_study_that_names_every_tag()
    {
        string[] units =
        [
            "Tank",
            "Separator",
            "Pump",
            "HeatExchanger",
            "Compressor",
            "Column",
            "Reactor",
            "Furnace",
            "Mixer",
            "Filter",
            "Dryer",
        ];
        string[] parts = ["GateValve", "CheckValve", "SafetyValve", "ControlValve", "Strainer", "Hose"];
        string[] letters = ["LIC", "PIC", "FIC", "TIC", "LSHH", "PSL", "TAH", "PT", "HS", "AIC"];
        var random = new SeededRandom(9);
        string Any(IReadOnlyList<string> choices) => choices[random.Below(choices.Count)];
        for (var round = 0; round < 40; round++)
        {
            string[] Tags(string prefix, int count) =>
                [.. Enumerable.Range(1, count).Select(number => $"{prefix}{number}")];
            var (equipment, valves) = (Tags("E", 3), Tags("W", 7));
            string[] instruments = [.. Tags("", 4).Select(number => Any(letters) + number)];
            string[] ends = [null, .. equipment, .. equipment.Select(tag => $"{tag}.1"), .. valves.Take(2), "LW1.s"];
            var draft = Import([
                .. equipment.Select(tag => Unit(tag, Any(units))),
                .. valves.Select(tag =>
                    Pipe(
                        $"L{tag}",
                        Any(ends),
                        Any(ends),
                        Part(tag, Any(parts), Value("FailAction", Any(["", "FC", "FO"])))
                    )
                ),
                .. instruments.Select(tag =>
                    Instrument(tag, Any(ends), Any([.. valves, .. equipment, .. instruments]))
                ),
            ]);
            Assert.All([.. equipment, .. valves, .. instruments], tag => Assert.Matches($@"\b{tag}\b", draft.Yaml));
        }
    }
}
