using System.Runtime.InteropServices;

namespace Parapet.Core.Fuzzy;

/// <summary>Evaluates a Mamdani system. It keeps work space, so each thread needs its own.</summary>
internal sealed class Inference(FuzzySystem system)
{
    private readonly FuzzyRule[] rules = [.. system.Rules];
    private readonly FuzzySet[][] inputSets = [.. system.Inputs.Select(input => input.Sets.ToArray())];
    private readonly double[][] memberships = [.. system.Inputs.Select(input => new double[input.Sets.Count])];
    private readonly List<Conclusion>[] conclusions = [.. system.Outputs.Select(_ => new List<Conclusion>())];
    private readonly Centroid centroid = new(system.Aggregation);

    /// <summary>The fuzzy "and" of two degrees.</summary>
    public static double Meet(Conjunction method, double a, double b)
    {
        if (method == Conjunction.Product)
        {
            return a * b;
        }

        return b < a ? b : a;
    }

    /// <summary>The fuzzy "or" of two degrees.</summary>
    public static double Join(Disjunction method, double a, double b) =>
        method switch
        {
            Disjunction.Maximum => a > b ? a : b,
            Disjunction.Probabilistic => a + b - (a * b),
            _ => a + b,
        };

    /// <summary>
    /// Fills in the outputs. One for which no rule fires is NaN: a made-up middle value would pass for an answer.
    /// </summary>
    public void Evaluate(ReadOnlySpan<double> inputs, Span<double> outputs)
    {
        for (var input = 0; input < inputSets.Length; input++)
        {
            for (var set = 0; set < inputSets[input].Length; set++)
            {
                memberships[input][set] = inputSets[input][set].Membership(inputs[input]);
            }
        }

        foreach (var rule in rules)
        {
            var strength = Strength(rule);
            if (strength > 0)
            {
                foreach (var clause in rule.Conclusions)
                {
                    Conclude(clause, strength);
                }
            }
        }

        for (var output = 0; output < conclusions.Length; output++)
        {
            outputs[output] = centroid.Of(CollectionsMarshal.AsSpan(conclusions[output]), system.Outputs[output].Range);
            conclusions[output].Clear();
        }
    }

    /// <summary>The sets of an output that the rules conclude for the inputs that were last evaluated.</summary>
    public IEnumerable<FuzzySet> ConcludedSets(int output)
    {
        foreach (var rule in rules.Where(rule => Strength(rule) > 0))
        {
            foreach (var clause in rule.Conclusions.Where(clause => clause.Variable == output))
            {
                yield return system.Outputs[output].Sets[clause.Set];
            }
        }
    }

    private double Strength(FuzzyRule rule)
    {
        var strength = rule.IsOr ? 0.0 : 1;
        foreach (var (input, set, negated) in rule.Conditions)
        {
            var degree = negated ? 1 - memberships[input][set] : memberships[input][set];
            if (rule.IsOr)
            {
                strength = Join(system.Or, strength, degree);
            }
            else if (degree == 0)
            {
                return 0;
            }
            else
            {
                strength = Meet(system.And, strength, degree);
            }
        }

        return strength * rule.Weight;
    }

    private void Conclude(Clause clause, double strength)
    {
        var drawn = conclusions[clause.Variable];
        var conclusion = new Conclusion(
            system.Outputs[clause.Variable].Sets[clause.Set],
            clause.Negated,
            strength,
            system.Implication
        );

        // Under the maximum, only the strongest rule for each set shows.
        for (var i = 0; i < drawn.Count && system.Aggregation == Disjunction.Maximum; i++)
        {
            if (ReferenceEquals(drawn[i].Set, conclusion.Set) && drawn[i].Negated == clause.Negated)
            {
                drawn[i] = drawn[i].Strength < strength ? conclusion : drawn[i];
                return;
            }
        }

        drawn.Add(conclusion);
    }
}
