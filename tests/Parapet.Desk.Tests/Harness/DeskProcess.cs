using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Parapet.Desk.Tests.Harness;

/// <summary>The real <c>parapet serve</c>, in a process of its own on a free loopback port.</summary>
internal sealed class DeskProcess : IDisposable
{
    private readonly ConcurrentQueue<string> log = new();
    private readonly Process process;

    private DeskProcess(IEnumerable<string> arguments)
    {
        var tool = Path.Combine(AppContext.BaseDirectory, "parapet.dll");
        process = Process.Start(
            new ProcessStartInfo("dotnet", [tool, "serve", "--urls", "http://127.0.0.1:0", .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,

                // It lives too briefly for the tuning of hot code to pay.
                Environment = { ["DOTNET_TieredPGO"] = "0", ["DOTNET_TC_CallCountingDelayMs"] = "FFFFF" },
            }
        );
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data);
        process.BeginErrorReadLine();
    }

    public string Address { get; private set; }

    /// <summary>What it printed before it was ready.</summary>
    public string Output { get; private set; } = "";

    public IEnumerable<string> Log => log.Where(line => line is not null);

    private static TimeSpan Patience => TimeSpan.FromMinutes(2);

    public static async Task<DeskProcess> StartAsync(params string[] arguments)
    {
        var desk = new DeskProcess(arguments);
        try
        {
            while (desk.Address is null)
            {
                var line = await desk.process.StandardOutput.ReadLineAsync().WaitAsync(Patience);
                Assert.True(line is not null, $"The desk did not start: {string.Join('\n', desk.Log)}");
                desk.Output += line + "\n";
                desk.Address = Regex.Match(line, @"desk is at (\S+)") is { Success: true } found
                    ? found.Groups[1].Value
                    : null;
            }

            return desk;
        }
        catch
        {
            desk.Dispose();
            throw;
        }
    }

    /// <summary>Asks it to stop, as a service manager does, and returns its exit code.</summary>
    public async Task<int> StopAsync()
    {
        using var signal = Process.Start(Needs.Program("sh"), ["-c", $"kill -TERM {process.Id}"]);
        await process.WaitForExitAsync().WaitAsync(Patience);
        return process.ExitCode;
    }

    /// <summary>Ends it with no warning, so that it can finish nothing.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }
}
