using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.FaultTrees.Expressions;

/// <summary>
/// A numerical expression of the Open-PSA format. Two uses of one instance share one value in each random sample.
/// </summary>
internal sealed class Expression(Operation operation, IReadOnlyList<Expression> arguments, Place place = default)
{
    public static Expression MissionTime { get; } = new(Operation.MissionTime, []);

    public Operation Operation { get; } = operation;

    public IReadOnlyList<Expression> Arguments { get; } = arguments;

    public Place Place { get; } = place;

    /// <summary>The value of a constant.</summary>
    public double Value { get; private init; }

    /// <summary>The name of a parameter.</summary>
    public string? Name { get; private init; }

    public static Expression Constant(double value, Place place = default) =>
        new(Operation.Constant, [], place) { Value = value };

    public static Expression Parameter(string name, Expression value, Place place = default) =>
        new(Operation.Parameter, [value], place) { Name = name };

    /// <summary>Failure at a constant rate, with no repair.</summary>
    public static Expression Exponential(Rate rate) =>
        new(Operation.Exponential, [Constant(rate.PerHour), MissionTime]);
}
