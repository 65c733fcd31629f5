namespace Parapet.Core.Nets.Simulation;

/// <summary>
/// How the runs that hit the reward chose, by weight. Sampling each choice as they did minimises the cross-entropy to
/// the distribution that has no variance (Rubinstein's method).
/// </summary>
internal sealed class Lessons(int points)
{
    // Keeps a product of a tilt and a chance within the range of a double.
    private const double MostTilt = 1e200;

    private readonly Lesson?[] lessons = new Lesson?[points];
    private double choices;

    public Tally Hits { get; } = new();

    public double ChoicesPerHit => choices / Hits.Sum;

    public void Add(int point, int outcome, ReadOnlySpan<double> chances, double weight)
    {
        var lesson = lessons[point] ??= new Lesson(chances.Length);
        lesson.Weights.Add(weight);
        lesson.Taken[outcome] += weight;
        for (var i = 0; i < chances.Length; i++)
        {
            lesson.Expected[i] += weight * chances[i];
        }

        choices += weight;
    }

    public void Add(Lessons other, double factor)
    {
        Hits.Add(other.Hits, factor);
        choices += factor * other.choices;
        for (var point = 0; point < lessons.Length; point++)
        {
            if (other.lessons[point] is { } added)
            {
                var lesson = lessons[point] ??= new Lesson(added.Taken.Length);
                lesson.Weights.Add(added.Weights, factor);
                for (var i = 0; i < added.Taken.Length; i++)
                {
                    lesson.Taken[i] += factor * added.Taken[i];
                    lesson.Expected[i] += factor * added.Expected[i];
                }
            }
        }
    }

    /// <summary>
    /// For each choice, how much more often hits take each outcome than chance would. Little evidence is drawn towards
    /// 1.
    /// </summary>
    public double[]?[] Tilts() =>
        [
            .. lessons.Select(lesson =>
                lesson
                    ?.Taken.Select(
                        (taken, i) =>
                            lesson.Expected[i] > 0
                                ? Math.Min(MostTilt, taken / lesson.Expected[i]) + (1 / lesson.Weights.EffectiveCount)
                                : 1
                    )
                    .ToArray()
            ),
        ];

    private sealed class Lesson(int outcomes)
    {
        public Tally Weights { get; } = new();

        public double[] Taken { get; } = new double[outcomes];

        public double[] Expected { get; } = new double[outcomes];
    }
}
