using System.Runtime.Intrinsics;

namespace Parapet.Core.Nets.Exact;

/// <summary>One step of a cascade, between two of its states. Its chance is a constant, or that of an outcome of a hidden place.</summary>
internal readonly record struct Link(int From, int To, double Chance, int HiddenPlace = -1, int Outcome = 0);

/// <summary>Everything that can follow from one state in no time, up to the stable states that it can end in.</summary>
/// <param name="Links">In topological order. The first state is number 0.</param>
/// <param name="Size">The number of states that it passes or ends in.</param>
/// <param name="Ends">The states that it can end in, each with its number.</param>
internal sealed record Cascade(Link[] Links, int Size, (int Position, State State)[] Ends)
{
    public bool DependsOnTime { get; } = Array.Exists(Links, link => link.HiddenPlace >= 0);

    /// <summary>Writes the chance of each end, at each of the instants of <paramref name="hidden"/>.</summary>
    public void Evaluate(HiddenChances hidden, Span<Vector512<double>> chances)
    {
        var flow = hidden.Scratch(Size);
        flow[0] = Vector512<double>.One;
        foreach (var link in Links)
        {
            flow[link.To] += link.HiddenPlace < 0 ? flow[link.From] * link.Chance : flow[link.From] * hidden.Of(link.HiddenPlace, link.Outcome);
        }

        for (var i = 0; i < Ends.Length; i++)
        {
            chances[i] = flow[Ends[i].Position];
        }
    }
}
