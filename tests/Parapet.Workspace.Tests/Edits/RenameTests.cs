using System.Text.RegularExpressions;
using Parapet.Core.Findings;

namespace Parapet.Workspace.Tests.Edits;

public class RenameTests
{
    private static readonly OpenStudy Flagship = Studies.Example("ammonia");

    // The names below mean one thing each in the flagship, so the right text is a plain replacement outside comments.
    [Theory]
    [InlineData("plant.units.C2", "C2")]
    [InlineData("plant.lines.L5", "L5")]
    [InlineData("plant.items.V3", "V3")]
    [InlineData("plant.loops.RV1", "RV1")]
    [InlineData("plant.loops.LLTL2.sensor.1", "LT2B")]
    [InlineData("equipment.GD2", "GD2")]
    [InlineData("devices.impulse-lines", "impulse-lines")]
    [InlineData("devices.esdv.tests.leak-test", "leak-test")]
    [InlineData("functions.c1-low-level", "c1-low-level")]
    [InlineData("areas.let-down.0", "north")]
    [InlineData("barriers.gas-detection.events.leak-north", "leak-north")]
    [InlineData("barriers.gas-detection.metrics.late-north", "late-north")]
    public void A_name_changes_wherever_it_is_used_and_nowhere_else(string path, string name)
    {
        const string prose = @"#.*|(description|reason): [^}\n]*";
        var expected = Regex.Replace(Flagship.Text(), $@"{prose}|(?<![\w-])(?<name>{name})(?![\w-])", found =>
            found.Groups["name"].Success ? "Q9" : found.Value
        );
        Assert.NotEqual(Flagship.Text(), expected);

        var renamed = Flagship.Rename(path, "Q9");
        Assert.Equal(expected, renamed.Text());
        Assert.Empty(renamed.Diagnostics.Problems);
        Assert.Equal(Flagship.Text(), renamed.Undo().Text());
    }

    [Theory]
    [InlineData("areas.M01 Upper")]
    [InlineData("equipment_kinds.gas detector")]
    [InlineData("groups.node")]
    public void A_rename_follows_a_name_through_the_rules_of_a_site(string path)
    {
        var site = Studies.Example("platform");
        var renamed = site.Rename(path, "Q9");
        Assert.Empty(renamed.Diagnostics.Problems);
        Assert.Equal(site.Diagnostics.Warnings.Count, renamed.Diagnostics.Warnings.Count);
    }

    [Fact]
    public void A_thing_of_another_kind_keeps_the_same_name()
    {
        var text = Flagship.Rename("devices.trip-valve", "shut-down valve").Text();
        Assert.DoesNotContain("device: trip-valve", text);
        Assert.Contains("device: shut-down valve", text);
        Assert.Contains("TV1: {type: trip-valve}", text);
    }

    [Theory]
    [InlineData("plant.items.V3", "GD1", "is in use")]
    [InlineData("permits.WP1", "WP2", "is in use")]
    [InlineData("plant.items.V3", "V 3", "would break the study")]
    [InlineData("plant.units", "vessels", "no name here")]
    [InlineData("devices.nothing", "x", "no name here")]
    public void A_rename_that_would_merge_or_break_something_is_refused(string path, string name, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(() => Flagship.Rename(path, name)).Message);

    [Fact]
    public void A_rename_is_refused_if_field_records_would_lose_their_device()
    {
        var study = Studies.Example("functions");
        var device = study.Study.Functions.SelectMany(function => function.FieldRecords).First().Device;
        Assert.Contains(
            "would lose a use",
            Assert.Throws<InputException>(() => study.Rename($"devices.{device}", "Q9")).Message
        );
    }
}
