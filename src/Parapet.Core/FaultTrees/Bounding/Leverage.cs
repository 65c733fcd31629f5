using Parapet.Core.FaultTrees.Diagrams;

namespace Parapet.Core.FaultTrees.Bounding;

/// <summary>
/// Guesses how much of an error in each step would reach the top, so that work goes where it counts. An error passes an
/// AND only while the other input is true: as often as that input is if the two are independent, and nearly always if
/// they share their variables. A poor guess makes the bounds wider, but never wrong.
/// </summary>
internal static class Leverage
{
    // Beyond this many variables, several share a bit, and steps merely seem to overlap more than they do.
    private const int MostWords = 32;

    /// <param name="schedule">The steps.</param>
    /// <param name="chances">The probability of each of the circuit's variables.</param>
    public static double[] Of(Schedule schedule, double[] chances)
    {
        var (words, first) = (Math.Min(MostWords, (chances.Length / 64) + 1), chances.Length + 1);
        var (supports, probabilities) = (new ulong[schedule.Count * words], new double[schedule.Count]);
        for (var step = 1; step < first; step++)
        {
            (supports[(step * words) + ((step >> 6) % words)], probabilities[step]) = (1UL << step, chances[step - 1]);
        }

        for (var step = first; step < schedule.Count; step++)
        {
            var (f, g) = schedule.Operands(step);
            probabilities[step] = Math.Min(Chance(f) * Given(g, f), Chance(g) * Given(f, g));
            for (var word = 0; word < words; word++)
            {
                supports[(step * words) + word] = Word(f, word) | Word(g, word);
            }
        }

        var leverage = new double[schedule.Count];
        leverage[schedule.Root >> 1] = 1;
        for (var step = schedule.Count - 1; step >= first; step--)
        {
            var (f, g) = schedule.Operands(step);
            leverage[f >> 1] = Math.Max(leverage[f >> 1], leverage[step] * Given(g, f));
            leverage[g >> 1] = Math.Max(leverage[g >> 1], leverage[step] * Given(f, g));
        }

        return leverage;

        ulong Word(int literal, int word) => supports[((literal >> 1) * words) + word];

        double Chance(int literal) =>
            Math.Max(1e-30, (literal & 1) == 0 ? probabilities[literal >> 1] : 1 - probabilities[literal >> 1]);

        double Given(int literal, int other)
        {
            var (own, all) = (0.0, 0.0);
            for (var word = 0; word < words; word++)
            {
                own += ulong.PopCount(Word(literal, word) & ~Word(other, word));
                all += ulong.PopCount(Word(literal, word));
            }

            return Math.Pow(Chance(literal), own / Math.Max(1, all));
        }
    }
}
