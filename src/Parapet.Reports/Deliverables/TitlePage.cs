using System.Security.Cryptography;
using System.Text;
using Parapet.Core.Studies;
using Parapet.Formats.Text;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Deliverables;

/// <summary>The title block, the places to sign, and the hash that ties a signature to the inputs.</summary>
internal static class TitlePage
{
    /// <summary>
    /// The SHA-256 of the files' own hashes in ascending order and then the settings, each on a line. It does not
    /// depend on where the files lie.
    /// </summary>
    public static string HashOf(IEnumerable<InputFile> inputs, IEnumerable<string> settings)
    {
        var lines = inputs.Select(file => file.Sha256).Order(StringComparer.Ordinal).Concat(settings);
        var text = string.Concat(lines.Select(line => line + "\n"));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
    }

    public static List<Block> Of(TitleBlock block, string hash, Callout? status)
    {
        List<Block> cover =
        [
            new Table(
                "Title block",
                ["Number", "Revision", "Date", "Project and client"],
                [
                    [
                        Stated(block.Number),
                        Stated(block.Revision),
                        Stated(block.Date),
                        Cell.Lines([block.Project, block.Client]),
                    ],
                ]
            )
            {
                IsForm = true,
            },
            new Table(
                "Signatures",
                ["Role", "Name", "Signature", "Date"],
                [
                    ["Prepared", block.PreparedBy ?? "", "", ""],
                    ["Checked", block.CheckedBy ?? "", "", ""],
                    ["Approved", block.ApprovedBy ?? "", "", ""],
                ]
            )
            {
                IsForm = true,
            },
        ];
        if (status is not null)
        {
            cover.Add(status);
        }

        cover.Add(new Paragraph($"Hash of the inputs (SHA-256): {hash}"));
        cover.Add(new Paragraph($"Made by Parapet {Report.Version}. {Report.Disclaimer}"));
        return cover;
    }

    private static Cell Stated(string? text) => text ?? new Cell("to be entered").In(Tone.Caution);
}
