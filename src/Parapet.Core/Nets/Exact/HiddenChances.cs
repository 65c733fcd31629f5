using System.Runtime.Intrinsics;

namespace Parapet.Core.Nets.Exact;

/// <summary>The distribution of each hidden place at eight instants at once, worked out when first asked for.</summary>
internal sealed class HiddenChances(Slice slice, Plan plan)
{
    private const int Lanes = 8;

    private readonly Vector512<double>[]?[] chances = new Vector512<double>[]?[slice.Places.Count];
    private readonly bool[] isCurrent = new bool[slice.Places.Count];
    private Vector512<double>[] scratch = [];
    private Vector512<double> instants = Vector512.Create(double.NaN);

    public void MoveTo(Vector512<double> hours)
    {
        if (hours != instants)
        {
            instants = hours;
            Array.Clear(isCurrent);
        }
    }

    public Vector512<double> Of(int place, int outcome) => (isCurrent[place] ? chances[place]! : Evaluate(place))[outcome];

    /// <summary>Zeroed room for one evaluation of a cascade.</summary>
    public Span<Vector512<double>> Scratch(int size)
    {
        scratch = scratch.Length < size ? new Vector512<double>[Math.Max(size, 2 * scratch.Length)] : scratch;
        scratch.AsSpan(0, size).Clear();
        return scratch;
    }

    private Vector512<double>[] Evaluate(int place)
    {
        var hidden = slice.Hidden[place]!;
        var outcomes = hidden.Tokens.Length;
        var result = chances[place] ??= new Vector512<double>[outcomes];
        Span<double> one = stackalloc double[outcomes];
        Span<double> all = stackalloc double[outcomes * Lanes];
        for (var lane = 0; lane < Lanes; lane++)
        {
            if (lane == 0 || instants[lane] != instants[lane - 1])
            {
                plan.Chances(hidden, instants[lane], one);
            }

            for (var outcome = 0; outcome < outcomes; outcome++)
            {
                all[(outcome * Lanes) + lane] = one[outcome];
            }
        }

        for (var outcome = 0; outcome < outcomes; outcome++)
        {
            result[outcome] = Vector512.Create<double>(all[(outcome * Lanes)..]);
        }

        isCurrent[place] = true;
        return result;
    }
}
