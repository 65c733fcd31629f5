using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Follows the units of parameters through expressions, and converts a value where it meets one in another unit, as in
/// a failure law. Many models convert by themselves, and converting twice could lower a rate a billion times. So a
/// value keeps its unit only through arithmetic that cannot be such a conversion, and is otherwise left as it is.
/// </summary>
internal sealed class UnitConversion
{
    private const double Year = Duration.HoursPerYear;

    // A plain factor outside this range, or close to one of these counts of months, hours or days, may be a conversion.
    private const double LargestPlainFactor = 500;
    private static readonly double[] Counts = [12, 24, 365];

    // A plain time below this, beside a rate per year, may well be in years.
    private const double LeastPlainHours = 100;

    private static readonly Dictionary<string, TimeUnit> Units = new()
    {
        ["hours"] = new(1, 1),
        ["years"] = new(1, Year),
        ["hours-1"] = new(-1, 1),
        ["years-1"] = new(-1, 1 / Year),
        ["fit"] = new(-1, 1e-9),
    };

    private readonly Dictionary<Expression, TimeUnit> units = new() { [Expression.MissionTime] = Units["hours"] };
    private readonly Dictionary<ScaledKey, Expression> scaled = [];
    private readonly HashSet<Definition> converted = [];
    private readonly HashSet<Definition> left = [];
    private readonly HashSet<Definition> frequencies = [];

    public static bool IsOfTime(string? unit) => unit is not null && Units.ContainsKey(unit);

    /// <summary>The value in the unit that is named, if it has another unit of the same kind.</summary>
    public Expression Into(string? unit, Expression value)
    {
        if (unit is null)
        {
            return value;
        }

        return Units.TryGetValue(unit, out var wanted) ? Into(wanted, value) : AsNumber(value);
    }

    /// <summary>
    /// Gives a parameter, or the mission time, the unit that is written on it or else that of its value.
    /// </summary>
    public void Declare(Expression made, string? unit, Definition? parameter)
    {
        if (unit is not null && Units.TryGetValue(unit, out var declared))
        {
            units[made] = declared with { Parameters = parameter is null || declared.InHours == 1 ? [] : [parameter] };
        }
        else if (unit is null && units.TryGetValue(made.Arguments[0], out var inherited))
        {
            units[made] = inherited;
        }
    }

    public static bool AreOfOneKind(string first, string? second) =>
        second is not null
        && Units.TryGetValue(first, out var a)
        && Units.TryGetValue(second, out var b)
        && a.Power == b.Power;

    /// <summary>For a value that has no unit, such as a probability. A rate times a time is converted here.</summary>
    public Expression AsNumber(Expression value) => Into(new TimeUnit(0, 1), value);

    /// <summary>The unit of a frequency, which is kept as it is.</summary>
    public FrequencyUnit OfFrequency(Expression value)
    {
        if (!units.TryGetValue(value, out var unit) || unit.Power != -1)
        {
            return FrequencyUnit.Unstated;
        }

        frequencies.UnionWith(unit.Parameters);
        if (unit.Matches(Units["years-1"]))
        {
            return FrequencyUnit.PerYear;
        }

        if (unit.Matches(Units["fit"]))
        {
            return FrequencyUnit.Fit;
        }

        return unit.Matches(Units["hours-1"]) ? FrequencyUnit.PerHour : FrequencyUnit.Unstated;
    }

    /// <summary>
    /// Converts the arguments of an operation where they need it, and has the operation made from them.
    /// </summary>
    public Expression Apply(Operation operation, Expression[] arguments, Func<Expression> make)
    {
        TimeUnit? unit = null;
        if (FailureLaws.Covers(operation))
        {
            ConvertLaw(operation, arguments);
        }
        else if (operation is Operation.Mul or Operation.Div)
        {
            unit = OfProduct(operation, arguments);
        }
        else
        {
            unit = Match(arguments, position => SharesUnit(operation, position, arguments.Length));
        }

        var made = make();
        if (unit is not null && operation is not (>= Operation.Eq and <= Operation.Geq))
        {
            units[made] = unit;
        }

        return made;
    }

    public void Explain(IReadOnlyList<Definition> parameters, Notes notes)
    {
        foreach (var parameter in parameters)
        {
            var unit = parameter.Element["unit"];
            if (converted.Contains(parameter))
            {
                notes.Warn(
                    "unit-converted",
                    parameter.Id,
                    $"Its unit is {unit}, and it is converted where it meets another, such as the mission time in "
                        + "hours. "
                        + "SCRAM does not convert it.",
                    parameter.Element.Place
                );
            }

            if (left.Contains(parameter) && !frequencies.Contains(parameter))
            {
                notes.Warn(
                    "unit-not-converted",
                    parameter.Id,
                    $"Its unit is {unit}. Where it meets a plain number that may be a conversion, or may be in another "
                        + "unit, "
                        + "it is used as it stands. The model must convert it there, or the result is wrong.",
                    parameter.Element.Place
                );
            }
        }
    }

    // Whether an argument has the unit of the result, or of what it is compared with.
    private static bool SharesUnit(Operation operation, int position, int count) =>
        operation switch
        {
            Operation.Neg or Operation.Abs or Operation.Add or Operation.Sub or Operation.Mod => true,
            Operation.Min or Operation.Max or Operation.Mean or (>= Operation.Eq and <= Operation.Geq) => true,
            Operation.UniformDeviate or Operation.NormalDeviate => true,
            Operation.Ite or Operation.Switch => position % 2 == 1 || position == count - 1,
            Operation.LognormalDeviate => count == 3 && position == 0,
            Operation.GammaDeviate => position == 1,
            _ => false,
        };

    // By argument: −1 for a rate, 1 for a time, and 0 for a plain number.
    private static int[] PowersOfLaw(Operation law, int count) =>
        law switch
        {
            Operation.Exponential => [-1, 1],
            Operation.Glm => [0, -1, -1, 1],
            Operation.Weibull => [1, 0, 1, 1],
            _ when count == 4 => [-1, 1, 1, 1],
            _ when count == 5 => [-1, -1, 1, 1, 1],
            _ => [-1, -1, -1, 1, 1, 0, 1, 0, 0, 0, 1],
        };

    // NaN if it changes with time.
    private static double ValueOf(Expression expression)
    {
        var program = new ExpressionProgram([expression]);
        return program.Timed.Count == 0 ? new Evaluation(program, 0).ValueOf(program.Outputs[0]) : double.NaN;
    }

    private static bool MayBeConversion(double factor)
    {
        var size = Math.Max(Math.Abs(factor), 1 / Math.Abs(factor));
        return !(size <= LargestPlainFactor) || Array.Exists(Counts, count => Math.Abs((size / count) - 1) < 0.002);
    }

    private Expression Into(TimeUnit wanted, Expression value)
    {
        if (!units.TryGetValue(value, out var unit) || unit.Matches(wanted))
        {
            return value;
        }

        if (unit.Power != wanted.Power)
        {
            left.UnionWith(unit.Parameters);
            return value;
        }

        converted.UnionWith(unit.Parameters);
        var key = new ScaledKey(value, unit.InHours / wanted.InHours);
        if (!scaled.TryGetValue(key, out var result))
        {
            result = new Expression(Operation.Mul, [value, Expression.Constant(key.Factor)], value.Place);
            scaled.Add(key, result);
            units[result] = wanted;
        }

        return result;
    }

    private void Leave(IEnumerable<Expression> values)
    {
        foreach (var value in values)
        {
            left.UnionWith(units.GetValueOrDefault(value)?.Parameters ?? []);
        }
    }

    // A law runs in hours, unless its time is in years and is the mission time or stands beside a rate per year.
    // Plain numbers are in the law's unit.
    private void ConvertLaw(Operation law, Expression[] arguments)
    {
        var hasYearlyRate = Array.Exists(arguments, each =>
            units.GetValueOrDefault(each)?.Matches(Units["years-1"]) == true
        );
        var time = units.GetValueOrDefault(arguments[^1]);
        if (time is null && !(ValueOf(arguments[^1]) >= (hasYearlyRate ? LeastPlainHours : 0)))
        {
            Leave(arguments);
            return;
        }

        var runsInYears =
            time is not null && time.Matches(Units["years"]) && (hasYearlyRate || time.Parameters.Count == 0);
        var powers = PowersOfLaw(law, arguments.Length);
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = Into(new TimeUnit(powers[i], runsInYears ? Math.Pow(Year, powers[i]) : 1), arguments[i]);
        }
    }

    private TimeUnit? OfProduct(Operation operation, Expression[] arguments)
    {
        if (!Array.Exists(arguments, units.ContainsKey))
        {
            return null;
        }

        var product = new TimeUnit(0, 1);
        foreach (var (position, argument) in arguments.Index())
        {
            if (units.TryGetValue(argument, out var unit))
            {
                var sign = operation == Operation.Div && position > 0 ? -1 : 1;
                product = new TimeUnit(
                    product.Power + (sign * unit.Power),
                    product.InHours * Math.Pow(unit.InHours, sign)
                )
                {
                    Parameters = [.. product.Parameters.Union(unit.Parameters)],
                };
            }
            else if (MayBeConversion(ValueOf(argument)))
            {
                Leave(arguments);
                return null;
            }
        }

        return product;
    }

    // The arguments that share a unit get one, and the others are plain numbers.
    private TimeUnit? Match(Expression[] arguments, Func<int, bool> shares)
    {
        var sharing = new List<int>();
        for (var i = 0; i < arguments.Length; i++)
        {
            if (!shares(i) || units.GetValueOrDefault(arguments[i])?.Power == 0)
            {
                arguments[i] = AsNumber(arguments[i]);
            }

            if (shares(i))
            {
                sharing.Add(i);
            }
        }

        var known = sharing.Select(i => units.GetValueOrDefault(arguments[i])).OfType<TimeUnit>().ToList();
        if (known.Count == 0)
        {
            return null;
        }

        var hasPlain = sharing.Exists(i => !units.ContainsKey(arguments[i]) && ValueOf(arguments[i]) != 0);
        if (known.Exists(unit => unit.Power != known[0].Power || (hasPlain && unit.InHours != 1)))
        {
            Leave(arguments);
            return null;
        }

        if (known.TrueForAll(known[0].Matches))
        {
            return known[0] with { Parameters = [.. known.SelectMany(unit => unit.Parameters).Distinct()] };
        }

        var inHours = new TimeUnit(known[0].Power, 1);
        sharing.ForEach(i => arguments[i] = Into(inHours, arguments[i]));
        return inHours;
    }

    /// <summary>A power of time, and how many hours to that power the unit is.</summary>
    private sealed record TimeUnit(int Power, double InHours)
    {
        /// <summary>The parameters in other units than hours that it comes from.</summary>
        public IReadOnlyList<Definition> Parameters { get; init; } = [];

        public bool Matches(TimeUnit other) => Power == other.Power && Math.Abs((InHours / other.InHours) - 1) < 1e-12;
    }

    private sealed record ScaledKey(Expression Value, double Factor);
}
