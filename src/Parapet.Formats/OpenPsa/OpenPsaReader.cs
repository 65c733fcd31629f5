using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Formats.OpenPsa;

/// <summary>Reads a model in the Open-PSA Model Exchange Format. What it does not support, it refuses by name.</summary>
internal sealed class OpenPsaReader(ModelFiles files, Notes notes)
{
    private readonly Problems problems = new();

    /// <summary>The gates to analyse. If there are none: each gate that no other gate of its fault tree uses.</summary>
    public IReadOnlyList<string> Tops { get; init; } = [];

    /// <summary>Takes the members of common-cause groups to be independent.</summary>
    public bool IgnoreCommonCause { get; init; }

    public static RiskModel Read(IEnumerable<string> paths) =>
        new OpenPsaReader(new ModelFiles(paths.Select(path => InputFile.Read(path))), new Notes()).Read();

    /// <exception cref="InputException">With every problem that was found.</exception>
    public RiskModel Read() => DeepStack.Run(2 * files.ElementCount, () =>
    {
        var index = new ModelIndex(files.Roots, problems);
        problems.ThrowIfAny();
        var expressions = new ExpressionReader(index.Parameters, problems, notes);
        var formulas = new FormulaReader(index, expressions, IgnoreCommonCause, problems, notes);

        // All is read, used or not, so that no fault in the files goes unseen. Events come first, so they keep their written order.
        foreach (var parameter in index.Parameters.All)
        {
            problems.Try(() => expressions.Parameter(parameter, parameter.Element));
        }

        var gates = index.Events.All.Where(definition => definition.Kind == "gate").ToList();
        foreach (var definition in index.Events.All.Where(definition => definition.Kind != "gate").Concat(gates))
        {
            formulas.Resolve(definition, definition.Element, formulas.AsDefined);
        }

        var hasEventTrees = index.Initiators.All.Count + index.EventTrees.All.Count > 0;
        var sequences = hasEventTrees ? problems.Try(new EventTreeReader(index, formulas, expressions, notes).Read) : null;
        problems.ThrowIfAny();
        var whole = formulas.Builder.Build(default);
        var tops = Tops.Count == 0 ? gates.FindAll(formulas.IsTop) : Tops.Distinct().Select(name => FindTop(name, index.Events));
        var model = new RiskModel(
            files.Roots[0]["name"] ?? Path.GetFileNameWithoutExtension(files.Inputs[0].Name),
            [.. tops.Select(top => whole with { Top = formulas.Resolve(top, top.Element, formulas.AsDefined) })],
            [.. Tops.Count == 0 && sequences is not null ? sequences(whole) : []]);
        return model.Trees.Count + model.Sequences.Count > 0
            ? model
            : throw files.Roots[0].Refuse("there is no gate and no initiating event to analyse; give the file that defines them too");
    });

    private static Definition FindTop(string name, Definitions events) =>
        events.Find(name) ?? throw new InputException($"--top: the gate {Words.Quote(name)} is not defined; {events.Hint(name)}");
}
