using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Sil;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Functions;

/// <summary>Reads the tests of one device.</summary>
internal static class TestPlanReader
{
    public static IReadOnlyList<PlannedTest> Read(Node? plan, Device device)
    {
        if (plan?.Items.Count > FunctionLimits.MostTestsInPlan)
        {
            throw new LimitException(
                plan.KeyPlace,
                $"{plan.Path}: {Words.Count(plan.Items.Count, "test")} are over the limit of "
                    + $"{FunctionLimits.MostTestsInPlan} in a plan"
            );
        }

        return [.. (plan?.Items ?? []).Select(node => ReadTest(node, device))];
    }

    private static PlannedTest ReadTest(Node node, Device device)
    {
        var named = node["test"];
        var test = new PlannedTest(
            (named ?? node["name"])?.Text,
            node["coverage"]?.AsFraction(),
            node.Get("every").AsDuration()
        )
        {
            Gamma = node["gamma"]?.AsFraction() ?? default,
            Omega = node["omega"]?.AsFraction() ?? default,
            Bypass = node["bypass"]?.AsDuration() ?? default,
        };
        if (named is null == test.Coverage is null)
        {
            node.Refuse(
                named is null
                    ? "nothing says what the test reveals; give it 'coverage', or name one of the device's tests with "
                        + "'test'"
                    : "'test' takes the coverage from the device, so 'coverage' cannot stand beside it; write 'name' "
                        + "for a label"
            );
        }
        else if (named is not null && !device.Parts.Any(part => part.Test(named.Text) is not null))
        {
            named.Refuse(
                $"{device.Name} has no test {Words.Quote(named.Text)}; {Spelling.Hint(named.Text, device.TestNames)}"
                    + (
                        device.TestNames.Count == 0
                            ? ", so add it under the device's 'tests', or give a 'coverage' here"
                            : ""
                    )
            );
        }

        if (test.Bypass.Hours >= test.Every.Hours)
        {
            node.Get("bypass")
                .Refuse(
                    $"the channel would never be in service; write a time shorter than the interval of {test.Every}"
                );
        }

        return test;
    }
}
