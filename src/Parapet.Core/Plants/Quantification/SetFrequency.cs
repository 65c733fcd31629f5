using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>An event of a cut set, and its part in the tree.</summary>
internal readonly record struct SetMember(Fault Fault, EventRoles Roles);

/// <summary>
/// The frequency of single cut sets, as the product of their members' figures. A member may be a loop's mode that
/// stands for items, and is then worked out on a decision diagram. No two members may share an item that has data.
/// </summary>
internal sealed class SetFrequency(
    Func<Fault, TreeNode?> branchOf,
    Func<Fault, FailureFigures?> figuresOf,
    TestCycle grid,
    AnalysisContext context
)
{
    private readonly Dictionary<Fault, Curves> members = [];

    /// <summary>Per hour; null if the data do not give it.</summary>
    public double? Of(IReadOnlyList<SetMember> set)
    {
        var curves = set.Select(member => CurvesOf(member.Fault)).ToList();
        double? frequency = null;
        for (var first = 0; first < set.Count; first++)
        {
            if (!set[first].Roles.Has(EventRoles.Initiates) || curves[first].Rate is not { } rate)
            {
                continue;
            }

            var product = rate;
            for (var other = 0; other < set.Count; other++)
            {
                var present = set[other].Roles.Has(EventRoles.Enables) ? curves[other].Present : null;
                product = other == first ? product : Times(product, present);
            }

            if (product is not null)
            {
                frequency = (frequency ?? 0) + grid.Mean(product);
            }
        }

        return frequency > 0 || curves.TrueForAll(each => each.IsComplete) ? frequency : null;
    }

    /// <summary>How often a fault occurs, per hour.</summary>
    public double? FrequencyOf(Fault fault) => Of([new SetMember(fault, EventRoles.Starts)]);

    /// <summary>The mean probability that a fault is present.</summary>
    public double? UnavailabilityOf(Fault fault) => CurvesOf(fault).Present is { } present ? grid.Mean(present) : null;

    /// <summary>The same for a branch of events with data.</summary>
    public double? UnavailabilityOf(TreeNode branch) =>
        Solve(branch).Present is { } present ? grid.Mean(present) : null;

    private static double[]? Times(double[]? curve, double[]? factor)
    {
        if (curve is null || factor is null)
        {
            return null;
        }

        var product = new double[curve.Length];
        for (var point = 0; point < product.Length; point++)
        {
            product[point] = curve[point] * factor[point];
        }

        return product;
    }

    private Curves CurvesOf(Fault fault)
    {
        if (!members.TryGetValue(fault, out var curves))
        {
            // With all of its items listed by themselves, nothing is left of a loop's mode.
            members[fault] = curves = branchOf(fault) is { } branch
                ? Solve(branch)
                : new Curves(Constant(0), Constant(0), IsComplete: true);
        }

        return curves;
    }

    private Curves Solve(TreeNode branch)
    {
        var export = new TreeExport();
        var top = export.Add(branch);
        var figures = export.Faults.Select(figuresOf).ToList();
        var diagram = branch.Fault is null
            ? DecisionDiagram.Compile(export.Builder.Build(top), context.NewBudget())
            : null;
        double[] Present(int? certain)
        {
            var batch = new double[figures.Count * grid.Count];
            for (var index = 0; index < figures.Count; index++)
            {
                var curve = index == certain ? new Unavailability.Steady(1) : figures[index]?.Unavailability;
                (curve is null ? Constant(0) : grid.Of(curve)).CopyTo(batch, index * grid.Count);
            }

            var present = diagram is null ? batch : new double[grid.Count];
            diagram?.Probabilities(batch, present);
            return present;
        }

        double[]? rate = null;
        for (var index = 0; index < figures.Count; index++)
        {
            if (figures[index]?.Frequency is { } frequency)
            {
                rate = [.. (rate ?? Constant(0)).Zip(Present(index), (sum, passes) => sum + (frequency * passes))];
            }
        }

        var isComplete = !figures.Contains(null);
        var lasts = figures.Exists(each =>
            each?.Unavailability is not null && (isComplete || !ReferenceEquals(each, FailureFigures.InItems))
        );
        return new Curves(rate, lasts ? Present(null) : null, isComplete);
    }

    private double[] Constant(double value) => [.. Enumerable.Repeat(value, grid.Count)];

    /// <summary>
    /// How often a member occurs, and the probability that it is present, at each point of the test cycle.
    /// </summary>
    private sealed record Curves(double[]? Rate, double[]? Present, bool IsComplete);
}
