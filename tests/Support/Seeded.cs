using CsCheck;

namespace Parapet.Tests.Support;

/// <summary>
/// Property tests that try the same cases on every run. CsCheck's own seed fixes only the first case.
/// </summary>
internal static class Seeded
{
    private const int ShrinkingCases = 2000;
    private const int ShrinkingSeconds = 10;

    /// <summary>Checks so many cases, or more under PARAPET_FUZZ, and shrinks the first that fails.</summary>
    public static void Check<T>(this Gen<T> generator, Action<T> assert, int cases)
    {
        var times = int.TryParse(Environment.GetEnvironmentVariable("PARAPET_FUZZ"), out var factor) ? factor : 1;
        var random = new PCG(1, 1);
        for (var i = 0; i < cases * times; i++)
        {
            var seed = random.ToString();
            var value = generator.Generate(random, null, out _);
            try
            {
                assert(value);
            }
            catch (Exception)
            {
                generator.Sample(assert, seed: seed, iter: ShrinkingCases, time: ShrinkingSeconds, threads: 1);
                throw;
            }
        }
    }
}
