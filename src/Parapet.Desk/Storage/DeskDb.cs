using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Barriers;
using Parapet.Desk.Messages;
using Parapet.Desk.Permits;
using Parapet.Desk.Studies;

namespace Parapet.Desk.Storage;

/// <summary>
/// The desk's tables. The desk numbers its own rows under the lock of <see cref="Ledger"/>, so a backup restores to
/// either database with no sequences to mend.
/// </summary>
internal abstract class DeskDb(DbContextOptions options)
    : IdentityDbContext<DeskUser>(options),
        IDataProtectionKeyContext
{
    public DbSet<Installation> Installation => Set<Installation>();

    public DbSet<StudyVersion> Studies => Set<StudyVersion>();

    public DbSet<PermitRecord> Permits => Set<PermitRecord>();

    public DbSet<Decision> Decisions => Set<Decision>();

    public DbSet<BarrierRecord> BarrierRecords => Set<BarrierRecord>();

    public DbSet<ItemState> ItemStates => Set<ItemState>();

    public DbSet<AuditEntry> Audit => Set<AuditEntry>();

    public DbSet<ApiToken> ApiTokens => Set<ApiToken>();

    public DbSet<Session> Sessions => Set<Session>();

    public DbSet<Submission> Submissions => Set<Submission>();

    public DbSet<Notice> Notices => Set<Notice>();

    public DbSet<Recipient> Recipients => Set<Recipient>();

    public DbSet<OutboxMessage> Outbox => Set<OutboxMessage>();

    /// <summary>The keys that seal cookies and forms. Every process of a site needs the same ones.</summary>
    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<DateTimeOffset>().HaveConversion<InUtc>();
        configurationBuilder.Properties<Enum>().HaveConversion<string>();
    }

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder
            .Entity<IdentityRole>()
            .HasData(
                DeskRoles.All.Select(role => new IdentityRole(role)
                {
                    Id = role,
                    NormalizedName = role.ToUpperInvariant(),
                    ConcurrencyStamp = role,
                })
            );
        builder.Entity<Installation>().HasData(new Installation());
        builder.Entity<Installation>().Property(row => row.Id).ValueGeneratedNever();
        builder.Entity<StudyVersion>().Property(version => version.Id).ValueGeneratedNever();
        builder.Entity<ItemState>().HasKey(state => state.Tag);
        builder.Entity<ApiToken>().HasIndex(token => token.Digest).IsUnique();
        builder.Entity<ApiToken>().HasOne<DeskUser>().WithMany().HasForeignKey(token => token.AccountId);

        var permits = builder.Entity<PermitRecord>();
        AsJson(permits.Property(permit => permit.Application));
        AsJson(permits.Property(permit => permit.Restorations));
        AsJson(permits.Property(permit => permit.Accepted));
        AsJson(permits.Property(permit => permit.Pauses));
        AsJson(permits.Property(permit => permit.Takeovers));
        AsJson(permits.Property(permit => permit.Extension));
        permits.HasIndex(permit => permit.ExternalId).IsUnique();
        permits.HasIndex(permit => permit.IsOpen);
        permits.HasIndex(permit => permit.Start);

        var decisions = builder.Entity<Decision>();
        decisions.Property(decision => decision.Id).ValueGeneratedNever();
        decisions
            .HasOne<PermitRecord>()
            .WithMany()
            .HasForeignKey(decision => decision.PermitId)
            .OnDelete(DeleteBehavior.Restrict);
        decisions
            .HasOne<StudyVersion>()
            .WithMany()
            .HasForeignKey(decision => decision.StudyVersion)
            .OnDelete(DeleteBehavior.Restrict);

        builder.Entity<BarrierRecord>().Property(record => record.Id).ValueGeneratedNever();
        builder.Entity<BarrierRecord>().HasIndex(record => record.Tag);
        builder.Entity<AuditEntry>().Property(entry => entry.Id).ValueGeneratedNever();
        builder.Entity<AuditEntry>().HasIndex(entry => entry.Subject);

        builder.Entity<Session>().HasOne<DeskUser>().WithMany().HasForeignKey(session => session.AccountId);
        builder.Entity<Submission>().HasKey(submission => submission.Key);
        builder.Entity<Submission>().HasIndex(submission => submission.At);
        builder.Entity<Notice>().Property(notice => notice.Id).ValueGeneratedNever();
        builder.Entity<Notice>().HasIndex(notice => notice.Account);
        builder.Entity<OutboxMessage>().HasOne<Recipient>().WithMany().HasForeignKey(message => message.RecipientId);
    }

    // The values are immutable, so a change is always a new reference and needs no deep comparison.
    private static void AsJson<T>(PropertyBuilder<T> property) =>
        property.HasConversion(value => DeskJson.Write(value), text => DeskJson.Read<T>(text));

    // SQLite cannot order times that have offsets, and PostgreSQL does not keep them.
    private sealed class InUtc()
        : ValueConverter<DateTimeOffset, DateTime>(
            time => time.UtcDateTime,
            stored => new DateTimeOffset(DateTime.SpecifyKind(stored, DateTimeKind.Utc))
        );
}
