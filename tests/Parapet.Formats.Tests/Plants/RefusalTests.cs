using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Formats.Studies;

namespace Parapet.Formats.Tests.Plants;

public class RefusalTests
{
    [Theory]
    [InlineData("modes.fill={frequency: 1 /y, duration: 1 h, open: [V9]}", "there is no valve 'V9'")]
    [InlineData("modes.fill={frequency: 2 /y, duration: 1 y}", "more than all of the time")]
    [InlineData("modes.normal={frequency: 1 /y, duration: 1 h}", "give this mode another name")]
    [InlineData("loops.LLTL2.starts=C1", "there is no pump or compressor 'C1'")]
    [InlineData("units.C1.side_pressure={hot: 2 barg}", "has no side 'hot'")]
    [InlineData("units.C1.position=[1]", "two numbers")]
    [InlineData("lines.L3=null", "the port C1.tops is not connected")]
    [InlineData("lines.L2.to=C3.feed", "there is no unit 'C3'")]
    [InlineData("lines.L2.to=C2.tops", "C2 has no inlet 'tops'")]
    [InlineData("lines.L8.bypasses=[V1, LCV2]", "LCV2 is in L5")]
    [InlineData("lines.L8.bypasses=[V1, V2]", "LCV1 stands between")]
    [InlineData("lines.L3.items=[V1]", "V1 is already in L2")]
    [InlineData("items.V9.type=valve", "V9 is in no line")]
    [InlineData("items.V1.type=pump", "is a unit")]
    [InlineData("items.V1.needs=air", "there is no utility 'air'")]
    [InlineData("loops.LCL1.valve=PCV3", "PCV3 in L6 cannot affect C1 level")]
    [InlineData("loops.LCL1.valve=V1", "make it a control-valve")]
    [InlineData("loops.LCL1.holds=L2 level", "a line, which has no level")]
    [InlineData("loops.LCL1.sensor=V1", "already the tag of an item")]
    [InlineData("loops.LCL1={type: control, holds: C1 level, sets: LCL1}", "in a circle")]
    [InlineData("loops.LLTL2.against=C1 level high", "cannot affect C1 level")]
    [InlineData("loops.LLTL2.sensor=[A, B]", "'voting'")]
    [InlineData("loops.LLTL2.function=trip", "there is no function 'trip'")]
    [InlineData("loops.RV1.order=4", "gap in the orders of C2 pressure high")]
    [InlineData("boundary=[L2 flow high]", "does not cross the plant boundary")]
    [InlineData("boundary=[L5 gas flow low]", "normally carries no gas")]
    [InlineData("orders.C1 level low.0.causal=3", "the highest order of C1 level low is 2")]
    [InlineData("orders.C1 level low.0.limiting=0", "above the limiting one")]
    [InlineData("orders.C1 level low.0.via=V3 opem", "did you mean 'open'")]
    [InlineData("protection.C1 level low={2: RV1}", "not a loop that protects against C1 level low")]
    [InlineData("protection.C1 level low={2: {at_least: 3, of: [LLTL1, LLTL2]}}", "3 members or more")]
    [InlineData("failures.control-valv stuck={probability: 1%}", "did you mean the type 'control-valve'")]
    [InlineData("failures.LCL1 stuck={tested_every: 1 y}", "a 'rate' with 'tested_every'")]
    [InlineData("hazards.overpressure.event=C2 pressure high (4)", "the highest order of C2 pressure high is 3")]
    [InlineData("hazards.overpressure.event=L8 flow some", "name L2")]
    [InlineData("/unit_types.pump={extends: machine}", "is a built-in type")]
    [InlineData("/unit_types={a: {extends: b}, b: {extends: a}}", "in a circle")]
    [InlineData(
        "/unit_types.drum={extends: vessel, equations: [level high = foaming]}",
        "'foaming' is not one of this type's 'failures'"
    )]
    [InlineData("/unit_types.drum={extends: vessel, equations: [level high = fed flow high]}", "did you mean 'feed'")]
    public void Bad_input_is_told_what_is_wrong(string change, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Read(Example("ammonia-modified"), change)).Message
        );

    [Fact]
    public void A_damaged_study_is_refused_or_synthesised()
    {
        string[] samples =
        [
            Example("buncefield"),
            Example("cooler"),
            Example("recycle"),
            Example("ammonia-small-relief"),
        ];

        Fuzz.Run(samples, 120, text =>
        {
            if (Read(text) is { } plant)
            {
                PlantAssessment.Run(plant, new Notes(), AnalysisContext.Default);
            }
        });
    }

    private static string Example(string name) => File.ReadAllText(Repository.PathOf($"examples/{name}/study.yaml"));

    // A change that starts with a slash is at the top of the study.
    private static Plant Read(string yaml, params string[] changes) =>
        StudyReader
            .Read(
                StudyFiles.FromText(yaml),
                new Notes(),
                [.. changes.Select(change => Setting.Parse(change[0] == '/' ? change[1..] : "plant." + change))]
            )
            .Plant;
}
