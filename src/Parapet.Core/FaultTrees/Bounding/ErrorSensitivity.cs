using Parapet.Core.FaultTrees.Diagrams;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Bounding;

/// <summary>
/// Guesses how much of an error in each step would reach the top, so that work goes where it counts. An error passes an
/// AND only while the other input is true: as often as that input is if the two are independent, and nearly always if
/// they share their variables. A poor guess makes the bounds wider, but never wrong.
/// </summary>
internal static class ErrorSensitivity
{
    // Beyond this many variables, several share a bit, and steps merely seem to overlap more than they do.
    private const int MostWords = 32;

    /// <param name="schedule">The steps.</param>
    /// <param name="chances">The probability of each of the circuit's variables.</param>
    public static double[] Of(Schedule schedule, double[] chances)
    {
        var words = Math.Min(MostWords, (chances.Length / 64) + 1);
        var first = chances.Length + 1;
        var supports = new ulong[schedule.Count * words];
        var probabilities = new double[schedule.Count];
        for (var step = 1; step < first; step++)
        {
            supports[(step * words) + ((step >> 6) % words)] = 1UL << step;
            probabilities[step] = chances[step - 1];
        }

        for (var step = first; step < schedule.Count; step++)
        {
            var f = schedule.First(step);
            var g = schedule.Second(step);
            probabilities[step] = Math.Min(Chance(f) * Given(g, f), Chance(g) * Given(f, g));
            for (var word = 0; word < words; word++)
            {
                supports[(step * words) + word] = Word(f, word) | Word(g, word);
            }
        }

        var sensitivity = new double[schedule.Count];
        sensitivity[schedule.Root.Node] = 1;
        for (var step = schedule.Count - 1; step >= first; step--)
        {
            var f = schedule.First(step);
            var g = schedule.Second(step);
            sensitivity[f.Node] = Math.Max(sensitivity[f.Node], sensitivity[step] * Given(g, f));
            sensitivity[g.Node] = Math.Max(sensitivity[g.Node], sensitivity[step] * Given(f, g));
        }

        return sensitivity;

        ulong Word(Literal literal, int word) => supports[(literal.Node * words) + word];

        double Chance(Literal literal) =>
            Math.Max(1e-30, !literal.IsNegated ? probabilities[literal.Node] : 1 - probabilities[literal.Node]);

        double Given(Literal literal, Literal other)
        {
            var own = 0.0;
            var all = 0.0;
            for (var word = 0; word < words; word++)
            {
                own += ulong.PopCount(Word(literal, word) & ~Word(other, word));
                all += ulong.PopCount(Word(literal, word));
            }

            return Math.Pow(Chance(literal), own / Math.Max(1, all));
        }
    }
}
