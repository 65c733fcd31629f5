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
        this.terminal = terminal;
        storage = new DatabaseOptions(this);
        var target = new Argument<string>("file")
        {
            Description =
                "The ZIP file to write; it may replace only a backup. Keep it safe: it holds password hashes.",
        };
        var source = new Argument<string>("file")
        {
            Description = "A file from 'parapet desk backup', of either database.",
        };
        var expected = new TextOption(
            "--expect",
            "HASH",
            $"A hash from an earlier check, or its first {AuditVerifier.ShortHash} digits, which the log must still "
                + "hold."
        );
        var acceptFaults = new Option<bool>("--accept-faults")
        {
            Description = "Restore it even though its audit log does not verify. The exit code is then 1.",
        };
        var account = new Argument<string>("name") { Description = "The account." };
        Add(
            new("backup", "Check the desk and copy it to one file. Exit code 1: its record is damaged.") { target },
            parsed => BackUpAsync(parsed, parsed.GetRequiredValue(target))
        );
        Add(new("restore", "Fill an empty database from a backup.") { source, acceptFaults }, parsed =>
            RestoreAsync(parsed, parsed.GetRequiredValue(source), parsed.GetValue(acceptFaults))
        );
        Add(
            new("verify", "Check the audit log, and the tables against it. Exit code 1: it was altered.") { expected },
            parsed => VerifyAsync(parsed, parsed.GetValue(expected))
        );
        Add(
            new("password-link", "Make a link for a new password, when no administrator can sign in.") { account },
            parsed => LinkAsync(parsed, parsed.GetRequiredValue(account))
        );
    }

    // A damaged record is still worth a copy, but not at the price of a sound one.
    private static void RefuseIfHarmful(AuditReport report, string path, bool replaces)
    {
        var unreadable = report.Faults.FirstOrDefault(fault =>
            fault.Contains(TableScanner.Unreadable, StringComparison.Ordinal)
        );
        if (unreadable is not null)
        {
            throw new InputException(
                new Place(path),
                $"no backup was written, since {unreadable}; copy the database with its own tools, and restore an "
                    + "earlier backup"
            );
        }

        if (report.Faults.Count > 0 && replaces)
        {
            throw new InputException(
                new Place(path),
                $"the desk's audit log does not verify ({report.Faults[0]}), so this backup is not replaced; choose a "
                    + "new name"
            );
        }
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
        var replaces = File.Exists(path) && new FileInfo(path).Length > 0;
        if (replaces && !Backup.IsOne(path))
        {
            throw new InputException(
                new Place(path),
                "this is not a backup of a desk, and would be overwritten; choose another name"
            );
        }

        AuditReport? report = null;
        OutputFile.Write(path, database.Files, stream =>
        {
            if (stream is FileStream file && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(file.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
            }

            report = Backup
                .WriteAsync(database, stream, found => RefuseIfHarmful(found, path, replaces))
                .GetAwaiter()
                .GetResult();
        });
        database.Disconnect();
        if (report!.Faults.Count > 0)
        {
            terminal.WriteLine(
                $"The desk's record is damaged. {path} holds it as it is, and restores only with --accept-faults."
            );
            return Tell(report);
        }

        terminal.WriteLine($"Wrote {path}, with {Words.Count(report.Entries, "audit entry", "audit entries")}.");
        return ExitCode.Done;
    }

    private async Task<int> RestoreAsync(ParseResult parsed, string path, bool acceptFaults)
    {
        var database = storage.Choose(parsed);
        await using var source = File.OpenRead(path);
        var report = await Backup.RestoreAsync(database, source, new Place(path), acceptFaults);
        database.Disconnect();
        terminal.WriteLine(
            $"Restored into {database.Name}. Whatever happened on the site after the backup must be recorded again."
        );
        return Tell(report);
    }

    private async Task<int> VerifyAsync(ParseResult parsed, string? expected)
    {
        if (expected is not null && (expected.Length < AuditVerifier.ShortHash || !expected.All(char.IsAsciiHexDigit)))
        {
            throw new InputException(
                new Place("--expect"),
                $"{Words.Quote(expected)} is not a hash; give at least its first {AuditVerifier.ShortHash} digits"
            );
        }

        var database = storage.Choose(parsed);
        await database.RequireDeskAsync();
        var report = await database.InspectAsync(db => AuditVerifier.VerifyAsync(db, expected));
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
