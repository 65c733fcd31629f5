using System.Buffers.Binary;

namespace Parapet.Formats.Tables.Workbooks;

/// <summary>A formula's sheet, row and column, each from 0.</summary>
internal readonly record struct XlsFormula(int Sheet, int Row, int Column);

/// <summary>What the workbook library does not tell of an XLS file.</summary>
/// <param name="Uses1904">Whether its days count from 1904.</param>
/// <param name="Uncalculated">
/// Every formula if not one of them has a result, and otherwise none. The format has no way to leave a result out, so
/// scripts save empty text or 0, which would pass for a rate.
/// </param>
internal sealed record XlsRecords(bool Uses1904, IReadOnlyList<XlsFormula> Uncalculated)
{
    // Record types and layouts of [MS-XLS].
    private const ushort Begin = 0x0809;
    private const ushort Formula = 0x0006;
    private const ushort Date1904 = 0x0022;
    private const ushort Worksheet = 0x0010;
    private const ulong EmptyText = 0xFFFF_0000_0000_0003;
    private const int SmallestSector = 64;

    private static ReadOnlySpan<byte> WorkbookBegins => [0x09, 0x08, 0x10, 0x00, 0x00, 0x06, 0x05, 0x00];

    // Scripts write the workbook's records in one run, so the container's sector table is not needed.
    public static XlsRecords Of(ReadOnlySpan<byte> file)
    {
        var formulas = new List<XlsFormula>();
        var uses1904 = false;
        var sheet = -1;
        var start = file.IndexOf(WorkbookBegins);
        var rest = start > 0 && start % SmallestSector == 0 ? file[start..] : [];
        while (rest.Length >= 4)
        {
            var type = Word(rest);
            var length = Math.Min(Word(rest[2..]), rest.Length - 4);
            var record = rest.Slice(4, length);
            rest = rest[(4 + length)..];
            if (type == Begin && length >= 4 && Word(record[2..]) == Worksheet)
            {
                sheet++;
            }
            else if (type == Date1904 && length == 2 && sheet < 0)
            {
                uses1904 = Word(record) == 1;
            }
            else if (type == Formula && length >= 14 && sheet >= 0)
            {
                if (BinaryPrimitives.ReadUInt64LittleEndian(record[6..]) is not (0 or EmptyText))
                {
                    return new XlsRecords(uses1904, []);
                }

                formulas.Add(new XlsFormula(sheet, Word(record), Word(record[2..])));
            }
        }

        return new XlsRecords(uses1904, formulas);
    }

    private static ushort Word(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt16LittleEndian(bytes);
}
