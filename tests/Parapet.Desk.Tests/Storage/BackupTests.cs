using System.IO.Compression;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using Parapet.Desk.Hosting;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Tests.Storage;

public class BackupTests
{
    [Theory]
    [InlineData(Engine.Sqlite, Engine.Sqlite)]
    [InlineData(Engine.Sqlite, Engine.Postgres)]
    [InlineData(Engine.Postgres, Engine.Sqlite)]
    public async Task A_running_desk_is_backed_up_and_restored_to_either_database(Engine from, Engine to)
    {
        using var scratch = new Scratch();
        await using var target = await TestDatabase.CreateAsync(to);
        await using var desk = await TestDesk.StartOwnAsync(from, shift: TestDesk.SoonInRealTime());
        await desk.ReleasedAsync(desk.Site.Swap);
        var weld = await desk.ReleasedAsync(desk.Site.HotWork, "Brannvakt på plass; 火気監視.");
        (await desk.Applicant.RecordAsync("A", "deviation", "late")).Succeeded();
        await desk.SettleAsync();
        var file = scratch.PathOf("backup.zip");

        (await Command.RunAsync(["desk", "backup", file, .. desk.Store.Options])).Gave(0, "Wrote");
        (await Command.RunAsync(["desk", "restore", file, .. desk.Store.Options])).Gave(2, "a desk is already here");
        var verified = await Command.RunAsync(["desk", "verify", .. desk.Store.Options]);
        (await Command.RunAsync(["desk", "restore", file, .. target.Options])).Gave(0, verified.Printed);

        await using var restored = await DeskServer.StartAsync(TestDesk.SettingsFor(target), null);
        using var client = new ApiClient(restored.Address, desk.Approver.Token);
        foreach (
            var path in new[]
            {
                "permits",
                "barriers",
                "barriers/records",
                $"permits/{weld}/decisions",
                $"permits/{weld}/assessment",
            }
        )
        {
            Assert.True(
                JsonNode.DeepEquals(
                    await desk.Approver.GetAsync($"/api/{path}"),
                    await client.GetAsync($"/api/{path}")
                ),
                path
            );
        }

        Assert.Equal("WP-0003", await client.ApplyAsync(desk.Site.Painting));
    }

    [Theory, OnBothDatabases]
    public async Task A_backup_that_is_cut_or_altered_restores_nothing(Engine engine)
    {
        using var scratch = new Scratch();
        await using var target = await TestDatabase.CreateAsync(engine);
        var whole = await File.ReadAllBytesAsync(FirstFormatTests.Fixture("first-format.zip"));
        var altered = scratch.Write("altered.zip", whole);
        await using (var archive = await ZipFile.OpenAsync(altered, ZipArchiveMode.Update))
        {
            archive.GetEntry("parapet-desk-1/decisions.json").Delete();
            await using var entry = await archive.CreateEntry("parapet-desk-1/decisions.json").OpenAsync();
            entry.Write("[]"u8);
        }

        Task<Command> RestoreAsync(string file) => Command.RunAsync(["desk", "restore", file, .. target.Options]);
        (await RestoreAsync(scratch.Write("cut.zip", whole[..(whole.Length / 2)]))).Gave(2, "not a whole backup");
        (await RestoreAsync(altered)).Gave(2, "nothing was restored");
        (await RestoreAsync(scratch.Write("whole.zip", whole))).Gave(0, "intact");
    }

    [Fact]
    public async Task A_backup_replaces_only_a_backup_and_a_damaged_desk_is_copied_with_a_warning_and_can_be_restored()
    {
        using var scratch = new Scratch();
        await using var desk = await TestDesk.StartOwnAsync();
        await using var target = await TestDatabase.CreateAsync(Engine.Sqlite);
        Task<Command> BackUpAsync(string name) =>
            Command.RunAsync(["desk", "backup", scratch.PathOf(name), .. desk.Store.Options]);
        var study = scratch.Write("study.yaml", desk.Site.Yaml);
        (await BackUpAsync("study.yaml")).Gave(2, "not a backup of a desk");
        Assert.Equal(desk.Site.Yaml, await File.ReadAllTextAsync(study));
        (await BackUpAsync("nightly.zip")).Gave(0, "Wrote");
        (await BackUpAsync("nightly.zip")).Gave(0, "Wrote");
        var sound = await File.ReadAllBytesAsync(scratch.PathOf("nightly.zip"));

        await desk.Store.UnguardAsync("Audit");
        await desk.Store.RunAsync("UPDATE Audit SET Note = 'Another' WHERE Id = 1");
        (await BackUpAsync("nightly.zip")).Gave(2, "this backup is not replaced");
        Assert.Equal(sound, await File.ReadAllBytesAsync(scratch.PathOf("nightly.zip")));
        (await BackUpAsync("damaged.zip")).Gave(1, "entry 1 does not match its hash");
        string[] restore = ["desk", "restore", scratch.PathOf("damaged.zip"), .. target.Options];
        (await Command.RunAsync(restore)).Gave(2, "--accept-faults");
        (await Command.RunAsync([.. restore, "--accept-faults"])).Gave(1, "Restored into");
    }

    [Fact]
    public void No_table_is_left_out_of_a_backup_by_accident()
    {
        using var db = new SqliteDeskDb(SqliteDeskDb.Options(""));
        var leftOut = db
            .Model.GetEntityTypes()
            .Where(type => Backup.Tables.All(table => table.Row != type.ClrType))
            .Select(type => type.GetTableName());

        // Sessions, their keys and their forms end with a restore. The roles come with the tables. The rest is not
        // used.
        Assert.Equal(
            [
                "AspNetRoleClaims",
                "AspNetRoles",
                "AspNetUserClaims",
                "AspNetUserTokens",
                "DataProtectionKeys",
                "Sessions",
                "Submissions",
            ],
            leftOut.Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public async Task A_command_makes_no_database_where_there_is_none()
    {
        using var scratch = new Scratch();
        (await Command.RunAsync("desk", "backup", scratch.PathOf("backup.zip"), "--data", scratch.Folder)).Gave(
            2,
            "there is no desk here"
        );
        (await Command.RunAsync("desk", "verify", "--data", scratch.Folder)).Gave(2, "there is no desk here");
        (await Command.RunAsync("serve", "--data", scratch.Folder)).Gave(2, "no study yet");
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }
}
