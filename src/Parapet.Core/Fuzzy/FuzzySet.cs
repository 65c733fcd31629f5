namespace Parapet.Core.Fuzzy;

/// <summary>A word, such as "low", and how well each value fits it.</summary>
internal abstract record FuzzySet(string Name)
{
    /// <summary>The degree of membership, from 0 to 1.</summary>
    public abstract double Membership(double x);

    /// <summary>
    /// Rises from A to B, is 1 up to C, and falls to D. An edge may be vertical; a triangle has B = C.
    /// </summary>
    internal sealed record Trapezoid(string Name, double A, double B, double C, double D) : FuzzySet(Name)
    {
        public override double Membership(double x)
        {
            if (x < A || x > D)
            {
                return 0;
            }

            if (x < B)
            {
                return (x - A) / (B - A);
            }

            return x <= C ? 1 : (D - x) / (D - C);
        }
    }

    internal sealed record Gaussian(string Name, double Sigma, double Mean) : FuzzySet(Name)
    {
        public override double Membership(double x)
        {
            var z = (x - Mean) / Sigma;
            return Math.Exp(-z * z / 2);
        }
    }
}
