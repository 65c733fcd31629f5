using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;

namespace Parapet.Formats.Tests.Plants;

public class RefusalTests
{
    [Theory]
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
            Assert.Throws<InputException>(() => Case.Example("ammonia-modified").With(change).Plant).Message
        );

    [Fact]
    public void A_damaged_study_is_refused_or_synthesised()
    {
        string[] samples =
        [
            Case.Drum.Yaml,
            Case.Example("cooler").Yaml,
            Case.Example("recycle").Yaml,
            Case.Example("ammonia-small-relief").Yaml,
        ];

        Fuzz.Run(samples, 200, text =>
        {
            if (new Case(text).Plant is { } plant)
            {
                PlantAssessment.Run(plant, new Notes(), AnalysisContext.Default);
            }
        });
    }
}
