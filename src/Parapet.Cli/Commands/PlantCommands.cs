using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Core.Plants;
using Parapet.Formats.Text;

namespace Parapet.Cli.Commands;

internal static class PlantCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) =>
        [SynthCommand.Create(terminal), ChainsCommand.Create(terminal), DiagnoseCommand.Create(terminal)];

    public static Plant PlantOf(StudyRun run) =>
        run.Study.Plant ?? throw new InputException("the study has no 'plant'; 'parapet new plant' writes one to start from");

    /// <summary>An option's text by a parser that throws <see cref="FormatException"/> to refuse it.</summary>
    public static T Parse<T>(Option option, string text, Func<string, T> parse)
    {
        try
        {
            return parse(Names.Canonical(text));
        }
        catch (FormatException error)
        {
            throw new InputException(new Place(option.Name), error.Message);
        }
    }
}
