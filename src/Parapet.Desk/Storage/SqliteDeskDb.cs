using Microsoft.EntityFrameworkCore.Design;

namespace Parapet.Desk.Storage;

/// <summary>The tables in SQLite. Each database has a type of its own because each has its own migrations.</summary>
internal sealed class SqliteDeskDb(DbContextOptions<SqliteDeskDb> options) : DeskDb(options)
{
    public static DbContextOptions<SqliteDeskDb> Options(string connection) =>
        new DbContextOptionsBuilder<SqliteDeskDb>().UseSqlite(connection).Options;

    /// <summary>Lets <c>dotnet ef</c> see the model.</summary>
    internal sealed class SqliteFactory : IDesignTimeDbContextFactory<SqliteDeskDb>
    {
        public SqliteDeskDb CreateDbContext(string[] args) => new(Options(""));
    }
}
