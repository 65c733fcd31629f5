namespace Parapet.Core.Fuzzy;

/// <summary>An output set as one rule leaves it: perhaps negated, then cut or scaled by the rule's strength.</summary>
internal readonly record struct Conclusion(FuzzySet Set, bool Negated, double Strength, Conjunction Implication)
{
    // Beyond this many standard deviations a bell is under 1e-14 of its height.
    private const int BellReach = 8;

    public double Height(double x)
    {
        var membership = Negated ? 1 - Set.Membership(x) : Set.Membership(x);
        return Inference.Meet(Implication, Strength, membership);
    }

    /// <summary>Adds the points between which the shape is straight, or for a bell, smooth and gently curved.</summary>
    public void AddKnots(List<double> knots)
    {
        // The membership of the set at which the conclusion reaches its top.
        var top = Implication == Conjunction.Product ? 1 : Strength;
        var cut = Negated ? 1 - top : top;
        switch (Set)
        {
            case FuzzySet.Trapezoid(_, var a, var b, var c, var d):
                knots.Add(Negated ? b : a);
                knots.Add(a + (cut * (b - a)));
                knots.Add(d - (cut * (d - c)));
                knots.Add(Negated ? c : d);
                break;
            case FuzzySet.Gaussian(_, var sigma, var mean):
                var shoulder = cut > 0 ? Math.Sqrt(-2 * Math.Log(cut)) : 0;
                for (var z = 0; z <= BellReach; z++)
                {
                    knots.AddRange([mean - (z * sigma), mean + (z * sigma)]);
                    knots.AddRange([mean - ((shoulder + z) * sigma), mean + ((shoulder + z) * sigma)]);
                }

                break;
        }
    }
}
