using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Studies;
using Parapet.Reports.Studies;

namespace Parapet.Workspace.Tests.Diagnosing;

public class DiagnosticsTests
{
    private static readonly OpenStudy Flagship = Studies.Example("ammonia");

    [Fact]
    public void Every_error_is_listed_with_its_place()
    {
        var study = OpenStudy.FromText("devices:\n  a: {rates: {du: 5}}\n  b: {rates: {du: 5 FIT}, typ: A}\n");
        Assert.Equal([2, 3], study.Diagnostics.Problems.Select(problem => problem.Place.Line));
        Assert.Throws<InputException>(() => study.Assess(AnalysisContext.Default));
        Assert.Empty(study.Set("devices.a.rates.du", "5 FIT").Remove("devices.b.typ").Diagnostics.Problems);
    }

    [Fact]
    public void A_solvers_warning_has_the_place_of_its_subject()
    {
        var study = OpenStudy.FromText("devices:\n  a: {rates: {du: 5 FIT}}\n  b: {rates: {su: 5 FIT}}\n");
        var warning = study.Assess(AnalysisContext.Default).Notes.Warnings.Single(each => each.Code == "no-du-rate");
        Assert.Equal(new Place("study.yaml", 3, 3), warning.Place);
    }

    [Fact]
    public void Every_warning_of_the_flagship_has_a_line() =>
        Assert.All(Flagship.Assess(AnalysisContext.Default).Notes.Warnings, warning =>
            Assert.True(warning.Place.Line > 0, $"{warning}")
        );

    [Theory]
    [InlineData("permits.WP3.to", "soon", 6, true, false)]
    [InlineData("equipment.GD1.area", "nowhere", 6, true, false)]
    [InlineData("barriers.gas-detection.detection.0.by", "[GD9]", 6, true, false)]
    [InlineData("plant.loops.RV1.against", "C9 pressure high", 6, false, false)]
    [InlineData("devices.level-switch.rates.du", "600", 4, false, false)]
    [InlineData("devices.esdv.worksheet.file", "lost.csv", 2, false, false)]
    [InlineData("devices.unused", "{rates: {du: 5}}", 6, true, true)]
    [InlineData("functions.unused", "{subsystems: {a: {device: nothing}}}", 6, true, true)]
    public void An_error_withholds_what_it_could_change_and_the_rest_stands_unchanged(
        string path,
        string value,
        int functions,
        bool hazards,
        bool permits
    )
    {
        var whole = Flagship.Assess(AnalysisContext.Default).Result;
        var partial = Flagship.Set(path, value).AssessWhatIsSound(AnalysisContext.Default);
        var left = partial.Run.Result;

        Assert.NotEmpty(partial.Problems);
        Assert.Contains(partial.Withheld, path.StartsWith);
        Assert.Equal(functions, left.Functions.Results.Count);
        Assert.Equal(hazards, left.Plant is not null);
        Assert.Equal(permits, left.Permits.Results.Count > 0);
        Assert.Subset(HeadlinesOf(whole), HeadlinesOf(left));
    }

    [Fact]
    public void Permits_that_touch_no_plant_outlive_an_error_in_it()
    {
        var study = Flagship.Remove("permits.WP3");
        var partial = study.Set("plant.units.C1.type", "seperator").AssessWhatIsSound(AnalysisContext.Default);
        Assert.Equal(["plant"], partial.Withheld);
        Assert.Equal(study.Json()["permits"].ToJsonString(), partial.Run.Json()["permits"].ToJsonString());
    }

    [Fact]
    public void A_device_that_is_defined_twice_has_no_result()
    {
        var study = OpenStudy.FromText(
            "devices:\n  a: {rates: {du: 1 FIT}}\n  b: {rates: {du: 2 FIT}}\n  a: {rates: {du: 9 FIT}}\n"
        );
        Assert.Equal(["b"], study.AssessWhatIsSound(AnalysisContext.Default).Run.Result.Devices.Devices.Keys);
    }

    [Theory]
    [InlineData("time_zone: Mars")]
    [InlineData("permit: {}")]
    [InlineData("'': 1")]
    [InlineData("name: [")]
    public void An_error_that_could_change_anything_leaves_no_result(string line) =>
        Assert.Null(
            OpenStudy
                .FromText($"devices: {{a: {{rates: {{du: 1 FIT}}}}}}\n{line}\n")
                .AssessWhatIsSound(AnalysisContext.Default)
                .Run
        );

    private static HashSet<Headline> HeadlinesOf(StudyAssessment all) =>
        [.. StudyReport.Everything(all).SelectMany(area => area.Headlines)];
}
