using Microsoft.EntityFrameworkCore.Migrations;

namespace Parapet.Desk.Storage;

/// <summary>
/// Has the database itself refuse to change or delete rows. A migration that rebuilds such a table must call this
/// again.
/// </summary>
internal static class AppendOnly
{
    private const string Message = "the records of the desk are append-only";

    public static void MakeAppendOnly(this MigrationBuilder migration, string table) =>
        migration.Sql(
            migration.IsSqlite()
                ? $"""
                CREATE TRIGGER "{table}_no_update" BEFORE UPDATE ON "{table}"
                BEGIN SELECT RAISE(ABORT, '{Message}'); END;
                CREATE TRIGGER "{table}_no_delete" BEFORE DELETE ON "{table}"
                BEGIN SELECT RAISE(ABORT, '{Message}'); END;
                """
                : $"""
                CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql
                AS $$ BEGIN RAISE '{Message}'; END $$;
                CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "{table}"
                EXECUTE FUNCTION refuse_change();
                """
        );
}
