using System.Numerics;

namespace Parapet.Core.Sil.Exact;

/// <summary>Something that recurs: a test, a renewal, or the start or end of an outage around a test.</summary>
/// <param name="Period">In hours.</param>
/// <param name="Phase">The share of the period by which a staggered test comes later.</param>
/// <param name="Shift">Hours after the test, or before it if negative.</param>
/// <param name="IsTrial">Whether the advice varies the period.</param>
internal readonly record struct Clock(double Period, double Phase = 0, double Shift = 0, bool IsTrial = false)
{
    // Ticks that rounding has parted, such as three times a third of a year and one year, count as one.
    private const double Rounding = 1e-9;

    /// <summary>
    /// The last tick at or before a time. Before the first it is negative, as if the plan had always run.
    /// </summary>
    public double LastTick(double hours)
    {
        var first = (Phase * Period) + Shift;
        return first + (Math.Floor(((hours - first) / Period) + Rounding) * Period);
    }

    /// <summary>The same in each lane.</summary>
    public Vector<double> LastTick(Vector<double> hours)
    {
        var first = Vector.Create((Phase * Period) + Shift);
        return first + (Vector.Floor(((hours - first) / Period) + Vector.Create(Rounding)) * Period);
    }

    /// <summary>Whether every one of its ticks is also one of a more frequent clock.</summary>
    public bool FallsOn(Clock other) =>
        Period > other.Period
        && Period % other.Period == 0
        && ((Phase * Period) + Shift - (other.Phase * other.Period) - other.Shift) % other.Period == 0;

    /// <summary>Whether a tick has come by this time.</summary>
    public bool HasCome(double tick, double hours) => tick <= hours + (Rounding * Period);
}
