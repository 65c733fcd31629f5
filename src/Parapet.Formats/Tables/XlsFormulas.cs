using System.Buffers.Binary;

namespace Parapet.Formats.Tables;

/// <summary>
/// Finds the formulas of an XLS file that a script wrote. The format has no way to leave a result out, so scripts save
/// empty text or 0, which would pass for a rate. They write the workbook's records in one run, so the container's
/// sector table is not needed.
/// </summary>
internal static class XlsFormulas
{
    // Record types and layouts of [MS-XLS].
    private const ushort Begin = 0x0809;
    private const ushort Formula = 0x0006;
    private const ushort Worksheet = 0x0010;
    private const ulong EmptyText = 0xFFFF_0000_0000_0003;
    private const int SmallestSector = 64;

    private static ReadOnlySpan<byte> WorkbookBegins => [0x09, 0x08, 0x10, 0x00, 0x00, 0x06, 0x05, 0x00];

    /// <summary>
    /// Every formula, with its sheet, row and column from 0, if not one of them has a result; otherwise none.
    /// </summary>
    public static List<(int Sheet, int Row, int Column)> Uncalculated(ReadOnlySpan<byte> file)
    {
        var (formulas, sheet) = (new List<(int, int, int)>(), -1);
        var start = file.IndexOf(WorkbookBegins);
        for (var rest = start > 0 && start % SmallestSector == 0 ? file[start..] : []; rest.Length >= 4;)
        {
            var (type, length) = (Word(rest), Math.Min(Word(rest[2..]), rest.Length - 4));
            var record = rest.Slice(4, length);
            rest = rest[(4 + length)..];
            if (type == Begin && length >= 4 && Word(record[2..]) == Worksheet)
            {
                sheet++;
            }
            else if (type == Formula && length >= 14 && sheet >= 0)
            {
                if (BinaryPrimitives.ReadUInt64LittleEndian(record[6..]) is not (0 or EmptyText))
                {
                    return [];
                }

                formulas.Add((sheet, Word(record), Word(record[2..])));
            }
        }

        return formulas;
    }

    private static ushort Word(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt16LittleEndian(bytes);
}
