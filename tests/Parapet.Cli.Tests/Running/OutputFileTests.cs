using System.Diagnostics;
using Parapet.Cli.Running;
using Parapet.Core.Findings;

namespace Parapet.Cli.Tests.Running;

public sealed class OutputFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        var path = scratch.Write("report.html", "old");
        Assert.Throws<LimitException>(() => OutputFile.Write(path, [], stream =>
            {
                stream.WriteByte(1);
                throw new LimitException("too large");
            }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void A_lack_of_permission_is_not_blamed_on_another_program()
    {
        var cause = OutputFile.CauseOf(new UnauthorizedAccessException(), draftWasWritten: false);
        Assert.Contains("no permission", cause);
        Assert.DoesNotContain("another program", cause);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_run_that_is_stopped_while_it_writes_leaves_no_draft(string signal)
    {
        var kill = Needs.Program("kill");
        var devices = Enumerable.Range(0, 3000).Select(i => $"  d{i}: {{rates: {{du: 1 FIT}}}}\n");
        var study = scratch.Write("study.yaml", "devices:\n" + string.Concat(devices));
        var reports = Directory.CreateDirectory(scratch.PathOf("reports")).FullName;
        var tool = Path.Combine(AppContext.BaseDirectory, "parapet.dll");

        // A shell's background jobs ignore Ctrl-C and hand that on, so the signal is first set back.
        string[] arguments =
        [
            "--default-signal",
            "dotnet",
            tool,
            "fmeda",
            study,
            "--report",
            Path.Combine(reports, "report.xlsx"),
        ];
        Needs.That(OperatingSystem.IsLinux(), "this needs GNU env");
        using var run = Process.Start(new ProcessStartInfo("env", arguments) { RedirectStandardError = true });
        SpinWait.SpinUntil(() => run.HasExited || Directory.GetFiles(reports).Length > 0);

        using var sender = Process.Start(kill, ["-s", signal, $"{run.Id}"]);
        run.WaitForExit();
        Assert.NotEqual(0, run.ExitCode);
        Assert.Empty(Directory.GetFiles(reports));
    }

    [Fact]
    public void An_input_is_not_overwritten_under_another_name()
    {
        var input = scratch.Write("data/sheet.xlsx", "input");
        Assert.Throws<InputException>(() =>
            OutputFile.WriteText(scratch.PathOf("data/../data/sheet.xlsx"), [input], "x")
        );
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(scratch.PathOf("link"), scratch.PathOf("data"));
            Assert.Throws<InputException>(() => OutputFile.WriteText(scratch.PathOf("link/sheet.xlsx"), [input], "x"));
        }

        Assert.Equal("input", File.ReadAllText(input));
    }
}
