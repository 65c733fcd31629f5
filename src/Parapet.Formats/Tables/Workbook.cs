using System.IO.Compression;
using ExcelDataReader.Exceptions;
using Parapet.Core.Findings;
using Parapet.Formats.Tables.Workbooks;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tables;

/// <summary>
/// Reads XLSX, ODS, XLS and XLSB. A formula gives the value that was saved with it, and a merged cell holds wherever it
/// spans.
/// </summary>
internal static class Workbook
{
    public const int MostUnpackedMegabytes = 256;

    public static bool Holds(InputFile file) => IsZip(file) || file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static IReadOnlyList<Sheet> Read(InputFile file)
    {
        try
        {
            return IsZip(file) ? ReadPackage(file) : BinaryWorkbook.Read(file);
        }
        catch (InvalidPasswordException)
        {
            throw HasPassword(file);
        }
        catch (Exception error) when (error is not (InputException or LimitException or OutOfMemoryException))
        {
            // The libraries tell of a damaged file by many kinds of exception.
            throw new InputException(
                new Place(file.Name),
                "this workbook is damaged, or is not XLSX, XLS or ODS; save it again as XLSX or CSV"
            );
        }
    }

    private static bool IsZip(InputFile file) => file.Bytes is [0x50, 0x4B, 3, 4, ..];

    private static InputException HasPassword(InputFile file) =>
        new(new Place(file.Name), "the workbook has a password; save a copy without one");

    private static List<Sheet> ReadPackage(InputFile file)
    {
        using var zip = new ZipArchive(new MemoryStream(file.Bytes, writable: false));

        // An entry is never unpacked past the length that it declares.
        if (zip.Entries.Sum(entry => (double)entry.Length) > MostUnpackedMegabytes * 1024.0 * 1024)
        {
            throw new LimitException(
                new Place(file.Name),
                $"the workbook unpacks to more than the limit of {MostUnpackedMegabytes} MB"
            );
        }

        var package = new ZipPackage(zip);
        if (package.Has("META-INF/manifest.xml") || package.Has("content.xml"))
        {
            return OdsReader.IsEncrypted(package) ? throw HasPassword(file) : OdsReader.Read(package, file.Name);
        }

        return package.Has("xl/workbook.bin") ? BinaryWorkbook.Read(file) : XlsxReader.Read(package, file.Name);
    }
}
