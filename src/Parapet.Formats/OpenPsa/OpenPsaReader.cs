using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Reads a model in the Open-PSA Model Exchange Format. What it does not support, it refuses by name.
/// </summary>
internal sealed class OpenPsaReader(ModelFiles files, ReadingOptions options, Notes notes)
{
    private readonly Problems problems = new();

    /// <exception cref="InputException">With every problem that was found.</exception>
    public RiskModel Read() => DeepStack.Run(2 * files.ElementCount, () =>
        {
            var index = new ModelIndex(files.Roots, problems);
            problems.ThrowIfAny();
            var expressions = new ExpressionReader(index.Parameters, problems, notes);
            var formulas = new FormulaReader(index, expressions, options.IgnoreCommonCause, problems, notes);

            // All is read, used or not, so that no fault in the files goes unseen. Events come first, so they keep
            // their written order.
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
            var sequences = hasEventTrees
                ? problems.Try(new EventTreeReader(index, formulas, expressions, notes).Read)
                : null;
            problems.ThrowIfAny();
            CheckWhatIsLeft(index, formulas);
            var whole = formulas.Builder.Build(default);
            var tops =
                options.Tops.Count == 0
                    ? gates.FindAll(formulas.IsTop)
                    : options.Tops.Distinct().Select(name => FindTop(name, index.Events));
            var model = new RiskModel(
                files.Roots[0]["name"] ?? Path.GetFileNameWithoutExtension(files.Roots[0].Place.File),
                [.. tops.Select(top => whole with { Top = formulas.Resolve(top, top.Element, formulas.AsDefined) })],
                [.. options.Tops.Count == 0 && sequences is not null ? sequences(whole) : []]
            );
            return model.Trees.Count + model.Sequences.Count > 0
                ? model
                : throw files
                    .Roots[0]
                    .Refuse("there is no gate and no initiating event to analyse; give the file that defines them too");
        });

    private static Definition FindTop(string name, Definitions events) =>
        events.Find(name)
        ?? throw new InputException($"--top: the gate {Words.Quote(name)} is not defined; {events.Hint(name)}");

    // This comes last, since a reader says better what is wrong with an element that it meets.
    private void CheckWhatIsLeft(ModelIndex index, FormulaReader formulas)
    {
        var markup = new StrayMarkup(problems, notes);
        foreach (var root in files.Roots)
        {
            markup.Check(root);
        }

        problems.ThrowIfAny();
        var unused = index.Events.All.Where(each => each.Kind == "basic-event" && !formulas.IsUsed(each)).ToList();
        if (unused.Count > 0)
        {
            notes.Warn(
                "unused-events",
                unused[0].Id,
                $"No gate or path uses {Words.FirstFew(unused.Select(each => Words.Quote(each.Id)))}. "
                    + "If an input was left out, the result may be too low."
            );
        }
    }
}
