using Parapet.Core.Findings;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Tests.Yaml;

public class ShapeTests
{
    private static readonly Shape Valves = Shape.ByName(
        Shape.Keys(
            Key.Required("rate", Shape.Rate, ""),
            Key.Optional("count", Shape.Integer(1, 8), ""),
            Key.Optional(
                "tests",
                Shape.ListOf(Shape.Either(Shape.Fraction, Shape.Keys(Key.Required("every", Shape.Duration, "")))),
                ""
            )
        )
    );

    [Theory]
    [InlineData("v: {rate: 5}", "1:11: v.rate: ", "unit")]
    [InlineData("v: {rate: }", "1:5: v.rate: ", "there is no value")]
    [InlineData("v: {rat: 5 FIT}", "1:5: v: ", "unknown key 'rat'; did you mean 'rate'?")]
    [InlineData("v: {count: 2}", "1:1: v: ", "the key 'rate' is missing")]
    [InlineData("v: {rate: 5 FIT, count: 1e12}", "1:25: v.count: ", "from 1 to 8")]
    [InlineData("v: {rate: 5 FIT, tests: [90%, {every: [1 y]}]}", "1:32: v.tests.1.every: ", "not a list")]
    [InlineData("v: {rate: 5 FIT, tests: 0,9}", "1:27: v: ", "decimals with a point")]
    public void One_mistake_gives_one_problem_at_its_place(string yaml, string place, string cause)
    {
        var problem = Assert.Single(Check(yaml).Problems.All).ToString();
        Assert.StartsWith("s.yaml:" + place, problem);
        Assert.Contains(cause, problem);
    }

    [Fact]
    public void Every_problem_is_found_and_only_the_faulty_items_are_unsound()
    {
        var (root, problems) = Check(
            "a: {rate: -1 FIT}\nb: {rate: 1 FIT, tests: 90%}\nc: {rate: NaN FIT, tests: [90]}"
        );
        Assert.Equal([1, 3, 3], problems.All.Select(problem => problem.Place.Line));
        Assert.Equal([false, true, false], root.Entries.Select(entry => entry.IsSound));
    }

    private static (Node Root, Problems Problems) Check(string yaml)
    {
        var problems = new Problems();
        var root = YamlReader.Read(yaml, "s.yaml", problems);
        Valves.Check(root);
        return (root, problems);
    }
}
