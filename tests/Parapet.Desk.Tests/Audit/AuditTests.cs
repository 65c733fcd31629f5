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
