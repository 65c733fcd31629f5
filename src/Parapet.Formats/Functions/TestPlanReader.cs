using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Functions;

/// <summary>Reads the tests of one installed device.</summary>
internal static class TestPlanReader
{
    public static List<PlannedTest> Read(KeyScope scope, AppliedDevice device)
    {
        if (PlanOf(scope, device) is not { } plan)
        {
            return [];
        }

        if (plan.Items.Count > FunctionLimits.MostTestsInPlan)
        {
            throw new LimitException(
                plan.KeyPlace,
                $"{plan.Path}: {Words.Count(plan.Items.Count, "test")} are over the limit of "
                    + $"{FunctionLimits.MostTestsInPlan} in a plan"
            );
        }

        var tests = new List<PlannedTest>();
        foreach (var node in plan.Items)
        {
            var test = ReadTest(node, scope, device);
            FaultOf(node, test, device.Device)?.Refuse();
            tests.Add(test);
        }

        return tests;
    }

    /// <summary>The same, but a test that would be refused for this device is left out.</summary>
    public static List<PlannedTest> ReadThoseThatFit(KeyScope scope, AppliedDevice device)
    {
        var tests = new List<PlannedTest>();
        foreach (var node in PlanOf(scope, device)?.Items ?? [])
        {
            var test = ReadTest(node, scope, device);
            if (FaultOf(node, test, device.Device) is null && tests.Count < FunctionLimits.MostTestsInPlan)
            {
                tests.Add(test);
            }
        }

        return tests;
    }

    private static Node? PlanOf(KeyScope scope, AppliedDevice device)
    {
        var plan = scope.Inherited("tests");
        var parts = device.Device.Parts;
        if (
            plan is { Items.Count: > 0 }
            && scope.Node["tests"] == plan
            && parts.All(part => part.ConstantPfd is not null)
        )
        {
            scope.Warn(
                "pfd-ignores-tests",
                plan,
                $"the PFD of {device.Name} is constant, so it is the same at any interval. That is optimistic if it "
                    + "was "
                    + "stated for more frequent tests; give the device its pfd_test_interval."
            );
        }

        return plan;
    }

    private static PlannedTest ReadTest(Node node, KeyScope scope, AppliedDevice device)
    {
        var coverage = node["coverage"]?.AsFraction();
        var includesDiagnosed = node["includes_diagnosed"]?.AsFlag();
        if (coverage is { } ofAll && includesDiagnosed == true)
        {
            coverage = Fraction.From(ProofTest.OfUndetected(ofAll.Value, device.Rates.DiagnosedPerUndetected));
        }

        return new PlannedTest((node["test"] ?? node["name"])?.Text, coverage, node.Get("every").AsDuration())
        {
            Gamma = node["gamma"]?.AsFraction() ?? default,
            Omega = node["omega"]?.AsFraction() ?? default,
            Bypass = node["bypass"]?.AsDuration() ?? default,
            SaysWhichShare = includesDiagnosed is not null,
            LastDone = (node["last_done"] ?? scope.Inherited("last_tested"))?.As(FunctionShapes.ParseDate),
            Effort = ReadEffort(node),
        };
    }

    private static TestEffort? ReadEffort(Node node)
    {
        var effort = new TestEffort(
            node["cost"]?.AsNumber(),
            node["down_time"]?.AsDuration(),
            node["needs_turnaround"]?.AsFlag() == true,
            node["longest"]?.AsDuration(),
            node.Place
        );
        return effort is { Cost: null, DownTime: null, NeedsTurnaround: false, Longest: null } ? null : effort;
    }

    private static TestFault? FaultOf(Node node, PlannedTest test, Device device)
    {
        var named = node["test"];
        if (named is null && test.Coverage is null)
        {
            return new(
                node,
                "nothing says what the test reveals; give it 'coverage', or name one of the device's tests with 'test'"
            );
        }

        if (named is not null && test.Coverage is not null)
        {
            return new(
                node,
                "'test' takes the coverage from the device, so 'coverage' cannot stand beside it; write 'name' for a "
                    + "label"
            );
        }

        if (named is not null && test.SaysWhichShare)
        {
            return new(
                node,
                "'test' takes the coverage from the device, so write 'includes_diagnosed' on the device's test"
            );
        }

        if (named is not null && !device.Parts.Any(part => part.Test(named.Text) is not null))
        {
            var hint = Spelling.Hint(named.Text, device.TestNames);
            var remedy =
                device.TestNames.Count == 0 ? ", so add it under the device's 'tests', or give a 'coverage' here" : "";
            return new(named, $"{device.Name} has no test {Words.Quote(named.Text)}; {hint}{remedy}");
        }

        return test.Bypass.Hours >= test.Every.Hours
            ? new(
                node.Get("bypass"),
                $"the channel would never be in service; write a time shorter than the interval of {test.Every}"
            )
            : null;
    }

    private sealed record TestFault(Node At, string Message)
    {
        public void Refuse() => At.Refuse(Message);
    }
}
