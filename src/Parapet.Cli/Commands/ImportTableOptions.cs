using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Cli.Commands;

/// <summary>The options of every command that reads a table.</summary>
internal sealed class ImportTableOptions
{
    public TextOption Sheet { get; } = new("--sheet", "NAME", "The sheet of a workbook to read.");

    public TextOption Rows { get; } = new("--rows", "FIRST-LAST", "Read only these rows of the table, such as 22-165.");

    public TextOption Encoding { get; } =
        new("--encoding", "NAME", "The code page of a table in text, such as windows-1251.");

    public InputFile Open(string path, ParseResult parsed) =>
        InputFile.Read(path) with
        {
            Encoding = EncodingNamed(parsed),
        };

    public System.Text.Encoding? EncodingNamed(ParseResult parsed) =>
        parsed.Value<System.Text.Encoding?>(Encoding, null, TextDecoding.Named);

    public RowRanges? RowsWanted(ParseResult parsed) => parsed.Value<RowRanges?>(Rows, null, RowRanges.Parse);
}
