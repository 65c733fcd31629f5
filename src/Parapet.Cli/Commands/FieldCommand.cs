using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Formats.Functions;
using Parapet.Formats.Text;
using Parapet.Reports.Documents;
using Parapet.Reports.Functions;

namespace Parapet.Cli.Commands;

internal static class FieldCommand
{
    public static Command Create(Terminal terminal)
    {
        var sheet = new Argument<string>("records")
        {
            Description = "A CSV or XLSX table with the columns device, devices, time in service, failures and never detected.",
        };
        var confidence = new Option<string>("--confidence") { Description = "Of the two-sided bounds. Default: 90%.", HelpName = "90%" };
        var command = new Command("field", "Estimate failure rates and test coverage from field records.") { sheet, confidence };
        var output = new OutputOptions(command);
        command.SetAction(parsed =>
        {
            var level = parsed.GetValue(confidence) is null ? FieldEstimate.UsualConfidence
                : parsed.FractionBetween(confidence, 0.5, 0.9999);
            var (file, notes) = (InputFile.Read(parsed.GetRequiredValue(sheet)), new Notes());
            List<FieldEstimate> estimates = [.. FieldRecordsReader.Read(file, notes).Select(record => FieldEstimate.Of(record, level))];
            return output.Deliver(
                new Outcome(Path.GetFileName(file.Name), notes, FieldReport.Of(estimates)) { Inputs = [file] }, parsed, terminal);
        });
        return command;
    }
}
