using System.Data.Common;
using System.Security.Cryptography;
using Parapet.Desk.Audit;

namespace Parapet.Desk.Tests.Audit;

public class AuditTests
{
    [Fact]
    public void An_entry_is_hashed_as_the_manual_says()
    {
        var entry = new AuditEntry(7, DateTimeOffset.FromUnixTimeSeconds(60), "é", "released", "permit P", "", "x");
        Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData("3:abc1:72:602:é8:released8:permit P0:1:x"u8)),
            entry.HashAfter("abc")
        );
    }

    [Theory, OnBothDatabases]
    public async Task The_check_finds_each_change_to_the_working_tables_and_a_row_that_cannot_be_read(Engine engine)
    {
        await using var desk = await TestDesk.StartOwnAsync(engine);
        await desk.ReleasedAsync(desk.Site.Swap);
        await desk.ReleasedAsync(desk.Site.HotWork, "Agreed.");
        (await desk.Applicant.RecordAsync("spare", "deviation")).Succeeded();
        await desk.SettleAsync();
        await desk.StopAsync();
        await desk.Store.UnguardAsync("Decisions");
        (string Sql, string Found)[] forgeries =
        [
            ("UPDATE 'Permits' SET 'IsFlagged' = false", "WP-0001 differs from the log in its flag"),
            (
                "UPDATE 'Permits' SET 'Accepted' = `{{\"warning\": 9}}`",
                "WP-0002 differs from the log in the risk that was accepted"
            ),
            (
                "UPDATE 'Permits' SET 'Application' = replace('Application', `\"B\"`, `\"C\"`)",
                "WP-0001 differs from the log in its application"
            ),
            ("UPDATE 'Permits' SET 'Restorations' = `[{{\"isolation\": 0, \"by\": \"x\"}}]`", "in its isolations"),
            ("UPDATE 'Permits' SET 'Status' = `Active`", "in its status"),
            ("UPDATE 'ItemStates' SET 'Deviation' = NULL", "the state of item spare is not what its records add up to"),
            ("UPDATE 'AspNetUserRoles' SET 'RoleId' = `approver`", "account applicant differs from the log"),
            ("UPDATE 'ApiTokens' SET 'Digest' = 'Id'", "a token of account approver is not in the log"),
            (
                "UPDATE 'Permits' SET 'Application' = `torn` WHERE 'Id' = `WP-0002`",
                "permit WP-0002 cannot be read: it was altered"
            ),
            ("UPDATE 'Decisions' SET 'Ruling' = `Maybe` WHERE 'Id' = 2", "decision 2 cannot be read: it was altered"),
        ];
        var report = (await Command.RunAsync(["desk", "verify", .. desk.Store.Options])).Gave(0, "intact");
        foreach (var (sql, found) in forgeries)
        {
            Assert.DoesNotContain(found, report.Printed, StringComparison.Ordinal);

            // Names are quoted with ' here and text with `, so that the lines above can be read.
            await desk.Store.RunAsync(sql.Replace('\'', '"').Replace('`', '\''));
            report = (await Command.RunAsync(["desk", "verify", .. desk.Store.Options])).Gave(1, found);
        }
    }

    [Theory, OnBothDatabases]
    public async Task The_database_refuses_to_change_the_record_and_the_check_finds_each_change_that_is_forced(
        Engine engine
    )
    {
        await using var desk = await TestDesk.StartOwnAsync(engine);
        await desk.ReleasedAsync(desk.Site.Painting, "No barrier is touched.");
        (await desk.Applicant.RecordAsync("A", "test")).Succeeded();
        Task<Command> VerifyAsync(params string[] more) =>
            Command.RunAsync(["desk", "verify", .. desk.Store.Options, .. more]);
        var hash = (await VerifyAsync()).Gave(0, "intact: 8 entries").Printed.Trim().Split('\n')[^1];
        (await desk.Applicant.RecordAsync("B", "test")).Succeeded();
        (await VerifyAsync("--expect", hash)).Gave(0, "intact: 9 entries");
        (await VerifyAsync("--expect", new string('0', 64))).Gave(1, "no entry has the expected hash");
        (await VerifyAsync("--expect", hash[..AuditVerifier.ShortHash])).Gave(0, "intact");
        (await VerifyAsync("--expect", hash[..4])).Gave(2, "at least its first 12");

        string[] tables = ["Audit", "Decisions", "BarrierRecords", "Studies"];
        foreach (var table in tables)
        {
            foreach (var sql in new[] { $"UPDATE \"{table}\" SET \"Id\" = \"Id\"", $"DELETE FROM \"{table}\"" })
            {
                var refusal = await Assert.ThrowsAnyAsync<DbException>(() => desk.Store.RunAsync(sql));
                Assert.Contains("append-only", refusal.Message, StringComparison.Ordinal);
            }

            await desk.Store.UnguardAsync(table);
        }

        (string Sql, string Found)[] forgeries =
        [
            ("UPDATE \"Decisions\" SET \"Reason\" = 'Another'", "decision 1 is not in the log as it now stands"),
            ("DELETE FROM \"BarrierRecords\" WHERE \"Id\" = 1", "barrier-record 1 is no longer there"),
            ("UPDATE \"Studies\" SET \"Note\" = 'Another'", "study 1 is not in the log"),
            ("UPDATE \"Audit\" SET \"Actor\" = 'another' WHERE \"Id\" = 2", "entry 2 does not match its hash"),
            ("DELETE FROM \"Audit\" WHERE \"Id\" = 4", "missing between 3 and 5"),
            ("DELETE FROM \"Audit\" WHERE \"Id\" = 9", "the log ends at entry 8"),
        ];
        foreach (var (sql, found) in forgeries)
        {
            Assert.DoesNotContain(found, (await VerifyAsync()).Printed, StringComparison.Ordinal);
            await desk.Store.RunAsync(sql);
            (await VerifyAsync()).Gave(1, found);
        }
    }
}
