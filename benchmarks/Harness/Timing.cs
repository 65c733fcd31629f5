using System.Diagnostics;
using System.Globalization;

namespace Parapet.Benchmarks.Harness;

/// <summary>What one process cost, from start to exit, by GNU time.</summary>
/// <param name="Seconds">By the clock.</param>
/// <param name="CpuSeconds">User and system time, over all cores.</param>
/// <param name="Megabytes">The peak resident memory.</param>
/// <param name="ExitCode">124 if it ran out of time.</param>
/// <param name="Output">The start of its standard output.</param>
internal sealed record Timing(double Seconds, double CpuSeconds, double Megabytes, int ExitCode, string Output)
{
    private const int OutputKept = 1 << 20;

    public static Timing OfProcess(string program, IEnumerable<string> arguments, int mostSeconds = 600)
    {
        var figures = Path.GetTempFileName();
        var start = new ProcessStartInfo(
            "time",
            ["-o", figures, "-f", "%U %S %M", "timeout", $"{mostSeconds}", program, .. arguments]
        )
        {
            RedirectStandardOutput = true,
        };
        var kept = new byte[OutputKept];
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start) ?? throw new InvalidOperationException("GNU time did not start.");
        var length = process.StandardOutput.BaseStream.ReadAtLeast(kept, kept.Length, throwOnEndOfStream: false);
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        var seconds = clock.Elapsed.TotalSeconds;
        var used = File.ReadAllLines(figures)[^1]
            .Split(' ')
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture))
            .ToList();
        File.Delete(figures);
        return new Timing(
            seconds,
            used[0] + used[1],
            used[2] / 1024,
            process.ExitCode,
            System.Text.Encoding.UTF8.GetString(kept, 0, length)
        );
    }

    /// <summary>The median seconds of some work in this process, after it has run once to warm up.</summary>
    public static double OfWork(Action work, int repeats = 11)
    {
        work();
        return Enumerable
            .Range(0, repeats)
            .Select(_ =>
            {
                var clock = Stopwatch.StartNew();
                work();
                return clock.Elapsed.TotalSeconds;
            })
            .Order()
            .ElementAt(repeats / 2);
    }
}
