using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Parapet.Core.Nets.Exact;

/// <summary>One step of a cascade, between two of its states.</summary>
/// <param name="From">The number of the first.</param>
/// <param name="To">The number of the second.</param>
/// <param name="Chance">Its chance; for a look at a hidden place, given <paramref name="HasFired"/>.</param>
/// <param name="Hidden">The activity of the hidden place that is looked at, or −1.</param>
/// <param name="HasFired">Whether that activity proves to have fired.</param>
internal readonly record struct CascadeLink(int From, int To, double Chance, int Hidden, bool HasFired);

/// <summary>A stable state that a cascade can end in, with its number there.</summary>
internal readonly record struct CascadeEnd(int Position, NetState State);

/// <summary>The marking that a scheduled place had when a cascade looked it up.</summary>
internal readonly record struct ScheduledMarking(int Place, short Tokens);

/// <summary>Everything that can follow from one state in no time, up to the stable states that it can end in.</summary>
/// <param name="Links">In topological order. The first state is number 0.</param>
/// <param name="Size">The number of states that it passes or ends in.</param>
/// <param name="Ends">The states that it can end in, each with its number.</param>
/// <param name="Looks">If it is kept, the markings of scheduled places that it holds for.</param>
internal sealed record Cascade(CascadeLink[] Links, int Size, CascadeEnd[] Ends, ScheduledMarking[] Looks)
{
    public bool DependsOnTime { get; } = Array.Exists(Links, link => link.Hidden >= 0);

    /// <summary>Writes the chance of each end, at each of the instants of <paramref name="hidden"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)] // Unoptimised, each vector operation is a call.
    public void Evaluate(HiddenChances hidden, Span<Vector512<double>> chances)
    {
        var flow = ArrayPool<Vector512<double>>.Shared.Rent(Size);
        Array.Clear(flow, 0, Size);
        flow[0] = Vector512<double>.One;
        foreach (var link in Links)
        {
            var moved = flow[link.From] * link.Chance;
            flow[link.To] += link.Hidden < 0 ? moved : moved * hidden.Of(link.Hidden, link.HasFired);
        }

        for (var i = 0; i < Ends.Length; i++)
        {
            chances[i] = flow[Ends[i].Position];
        }

        ArrayPool<Vector512<double>>.Shared.Return(flow);
    }
}
