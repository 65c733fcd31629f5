using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Analysis;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Formats.OpenPsa;
using Parapet.Formats.Text;

namespace Parapet.Workspace.FaultTrees;

/// <summary>An Open-PSA model that has been read, and can be analysed or written again.</summary>
/// <param name="Model">Its fault trees and sequences.</param>
/// <param name="Inputs">The files that were read, with those that they include.</param>
internal sealed record TreeModel(RiskModel Model, IReadOnlyList<InputFile> Inputs)
{
    /// <summary>Reads the files as one model. A file that is named twice counts once.</summary>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static TreeModel Open(IReadOnlyList<string> paths, ReadingOptions options, Notes notes)
    {
        var seen = new HashSet<string>();
        var files = new List<InputFile>();
        foreach (var path in paths)
        {
            if (seen.Add(path.Length > 0 ? Path.GetFullPath(path) : path))
            {
                files.Add(InputFile.Read(path));
            }
        }

        return Read(files, options, notes);
    }

    /// <inheritdoc cref="Open"/>
    public static TreeModel Read(IReadOnlyList<InputFile> files, ReadingOptions options, Notes notes)
    {
        var sources = new ModelFiles(files);
        return new TreeModel(new OpenPsaReader(sources, options, notes).Read(), sources.Inputs);
    }

    public ModelResult Analyse(AnalysisOptions options, Notes notes, AnalysisContext context) =>
        ModelAnalysis.Run(Model, options, notes, context);

    /// <summary>The model as one flat Open-PSA file.</summary>
    public string ToFlatXml() => OpenPsaWriter.Write(Model);
}
