using System.CommandLine;
using Parapet.Core.Findings;
using Parapet.Desk.Storage;

namespace Parapet.Cli.Commands;

/// <summary>The options that say where a desk keeps its records.</summary>
internal sealed class DatabaseOptions
{
    private const string DefaultFolder = "desk-data";
    private const string Variable = "PARAPET_DATABASE";

    private readonly Option<string> data = new("--data")
    {
        Description = $"The folder of the desk's SQLite database. Default: {DefaultFolder}.",
        HelpName = "FOLDER",
        Recursive = true,
    };

    private readonly Option<string> database = new("--database")
    {
        Description = $"Use PostgreSQL: postgresql://user@host/name, or a connection string. {Variable} sets it too.",
        HelpName = "ADDRESS",
        Recursive = true,
    };

    public DatabaseOptions(Command command)
    {
        command.Add(data);
        command.Add(database);
    }

    public bool IsGiven(ParseResult parsed) => (parsed.GetValue(data) ?? parsed.GetValue(database)) is not null;

    public Database Choose(ParseResult parsed) =>
        (parsed.GetValue(data), parsed.GetValue(database)) switch
        {
            (not null, not null) => throw new InputException(
                "--data is for SQLite and --database for PostgreSQL; give one of them"
            ),
            ({ } folder, _) => Database.InFolder(folder),
            (_, { } address) => Database.OnPostgres(address),
            _ => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } address
                ? Database.OnPostgres(address)
                : Database.InFolder(DefaultFolder),
        };
}
