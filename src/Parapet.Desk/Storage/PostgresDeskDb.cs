using Microsoft.EntityFrameworkCore.Design;

namespace Parapet.Desk.Storage;

/// <summary>The tables in PostgreSQL.</summary>
internal sealed class PostgresDeskDb(DbContextOptions<PostgresDeskDb> options) : DeskDb(options)
{
    public static DbContextOptions<PostgresDeskDb> Options(string connection) =>
        new DbContextOptionsBuilder<PostgresDeskDb>().UseNpgsql(connection).Options;

    /// <summary>Lets <c>dotnet ef</c> see the model.</summary>
    internal sealed class PostgresFactory : IDesignTimeDbContextFactory<PostgresDeskDb>
    {
        public PostgresDeskDb CreateDbContext(string[] args) => new(Options(""));
    }
}
