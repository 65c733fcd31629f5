using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Desk.Audit;
using Parapet.Desk.Hosting;
using Parapet.Desk.Storage;

namespace Parapet.Cli.Commands;

/// <summary>Looks after a desk's records. All but a restore work while the desk runs.</summary>
internal sealed class DeskUpkeepCommand : Command
{
    private readonly DatabaseOptions storage;
    private readonly Terminal terminal;

    public DeskUpkeepCommand(Terminal terminal)
        : base("desk", "Back up, restore or verify the permit desk's records.")
    {
        (this.terminal, storage) = (terminal, new DatabaseOptions(this));
        var target = new Argument<string>("file")
        {
            Description = "The ZIP file to write. Keep it safe: it holds the hashes of passwords.",
        };
        var source = new Argument<string>("file")
        {
            Description = "A file from 'parapet desk backup', of either database.",
        };
        var expected = new TextOption(
            "--expect",
            "HASH",
            "A hash from an earlier check, which the log must still hold."
        );
        var account = new Argument<string>("name") { Description = "The account." };
        Add(new("backup", "Copy the whole desk to one file.") { target }, parsed =>
            BackUpAsync(parsed, parsed.GetRequiredValue(target))
        );
        Add(new("restore", "Fill an empty database from a backup.") { source }, parsed =>
            RestoreAsync(parsed, parsed.GetRequiredValue(source))
        );
        Add(new("verify", "Check the audit log. Exit code 1: it was altered.") { expected }, parsed =>
            VerifyAsync(parsed, parsed.GetValue(expected))
        );
        Add(
            new("password-link", "Make a link for a new password, when no administrator can sign in.") { account },
            parsed => LinkAsync(parsed, parsed.GetRequiredValue(account))
        );
    }

    private void Add(Command command, Func<ParseResult, Task<int>> run)
    {
        command.SetAction(parsed => run(parsed).GetAwaiter().GetResult());
        Add(command);
    }

    private async Task<int> BackUpAsync(ParseResult parsed, string path)
    {
        var database = storage.Choose(parsed);
        await database.RequireDeskAsync();
        var entries = 0L;
        OutputFile.Write(path, database.Files, stream =>
        {
            if (stream is FileStream file && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(file.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
            }

            entries = Backup.WriteAsync(database, stream).GetAwaiter().GetResult();
        });
        database.Disconnect();
        terminal.WriteLine($"Wrote {path}, with {Words.Count(entries, "audit entry", "audit entries")}.");
        return ExitCode.Done;
    }

    private async Task<int> RestoreAsync(ParseResult parsed, string path)
    {
        var database = storage.Choose(parsed);
        await using var source = File.OpenRead(path);
        var report = await Backup.RestoreAsync(database, source, new Place(path));
        database.Disconnect();
        terminal.WriteLine(
            $"Restored into {database.Name}. Whatever happened on the site after the backup must be recorded again."
        );
        return Tell(report);
    }

    private async Task<int> VerifyAsync(ParseResult parsed, string? expected)
    {
        var database = storage.Choose(parsed);
        await database.RequireDeskAsync();
        var report = await database.ReadSnapshotAsync(db => AuditVerifier.VerifyAsync(db, expected));
        database.Disconnect();
        return Tell(report);
    }

    private async Task<int> LinkAsync(ParseResult parsed, string name)
    {
        terminal.WriteLine(
            "Open this path on the desk; it works once: "
                + $"{await DeskServer.PasswordLinkAsync(storage.Choose(parsed), name)}"
        );
        return ExitCode.Done;
    }

    private int Tell(AuditReport report)
    {
        terminal.WriteLine(
            report.Faults.Count == 0
                ? $"The audit log is intact: {Words.Count(report.Entries, "entry", "entries")}. "
                    + $"Keep its last hash elsewhere, for --expect:\n{report.Hash}"
                : $"The audit log does NOT verify:\n{string.Join('\n', report.Faults.Select(fault => "  " + fault))}"
        );
        return report.Faults.Count == 0 ? ExitCode.Done : ExitCode.Missed;
    }
}
