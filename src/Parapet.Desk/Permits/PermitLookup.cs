using Parapet.Core.Findings;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Permits;

/// <summary>Finds a permit by the number in an address.</summary>
internal static class PermitLookup
{
    public static async Task<PermitRecord> NamedAsync(this IQueryable<PermitRecord> permits, string? id)
    {
        var number = Unescaped(id);
        return await permits.SingleOrDefaultAsync(permit => permit.Id == number)
            ?? throw RefusalException.Missing($"There is no permit {Words.Quote(number)}.");
    }

    /// <summary>
    /// An open permit comes from the board itself, so that it and its assessment are of the same instant.
    /// </summary>
    public static async Task<PermitRecord> FindAsync(this Board board, DeskDb db, string? id)
    {
        if (board.Open(Unescaped(id)) is { } open)
        {
            return open;
        }

        var stored = await db.Permits.AsNoTracking().NamedAsync(id);
        return stored.IsOpen
            ? throw RefusalException.Conflict($"{stored.Id} came onto the board this very moment. Try again.")
            : stored;
    }

    /// <summary>
    /// A study's permit may have a slash in its number, and routing leaves that one character escaped.
    /// </summary>
    public static string Unescaped(string? id) =>
        TypedText.Line(id, "The permit's number").Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
}
