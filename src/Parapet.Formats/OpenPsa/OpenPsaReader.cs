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
    public RiskModel Read() => DeepStack.Run(2 * files.ElementCount, ReadOnThisStack);

    private static Definition FindTop(string name, Definitions events) =>
        events.Find(name)
        ?? throw new InputException($"--top: the gate {Words.Quote(name)} is not defined; {events.Hint(name)}");

    private RiskModel ReadOnThisStack()
    {
        var index = new ModelIndex(files.Roots, problems);
        problems.ThrowIfAny();
        var expressions = new ExpressionReader(index, options, problems, notes);
        var formulas = new FormulaReader(index, expressions, options.IgnoreCommonCause, problems, notes);
        var substitutions = new SubstitutionReader(formulas, notes);
        var gates = ReadDefinitions(index, expressions, formulas, substitutions);
        problems.ThrowIfAny();

        var paths =
            index.HasPaths || options.Alignment is not null
                ? new PathReaders(index, expressions, formulas, substitutions, options, notes)
                : null;
        var tops =
            options.Tops.Count == 0
                ? gates.FindAll(formulas.IsTop)
                : [.. options.Tops.Distinct().Select(name => FindTop(name, index.Events))];
        var operands = tops.ConvertAll(top =>
            substitutions.Constrain(formulas.Resolve(top, top.Element, formulas.AsDefined))
        );
        var phased = tops.ConvertAll(top => paths?.ReadPhases(top));
        problems.ThrowIfAny();
        CheckWhatIsLeft(index, formulas);
        expressions.ExplainUnits();

        var whole = formulas.Builder.Build(default);
        var topEvents = new List<TopEvent>();
        for (var i = 0; i < tops.Count; i++)
        {
            var tree = whole with { Top = operands[i] };
            topEvents.Add(
                phased[i] is { } cases
                    ? new TopEvent(tree, cases.ConvertAll(each => CaseBuilder.Finish(each, whole)))
                    : TopEvent.Of(tree)
            );
        }

        var sequences = options.Tops.Count == 0 ? paths?.Sequences : null;
        var model = new RiskModel(NameOfModel(), topEvents, sequences?.Finish(whole) ?? [])
        {
            Consequences = sequences?.Consequences ?? [],
            Substitutions = substitutions.Finish(whole),
        };
        return model.Tops.Count + model.Sequences.Count > 0
            ? model
            : throw files
                .Roots[0]
                .Refuse("there is no gate and no initiating event to analyse; give the file that defines them too");
    }

    private string NameOfModel() =>
        files.Roots[0]["name"] ?? Path.GetFileNameWithoutExtension(files.Roots[0].Place.File);

    // All is read, used or not, so that no fault in the files goes unseen. Events come first, so they keep their
    // written order. Returns the gates.
    private List<Definition> ReadDefinitions(
        ModelIndex index,
        ExpressionReader expressions,
        FormulaReader formulas,
        SubstitutionReader substitutions
    )
    {
        foreach (var parameter in index.Parameters.All)
        {
            problems.Try(() => expressions.Parameter(parameter, parameter.Element, expressions.AsDefined));
        }

        var gates = new List<Definition>();
        foreach (var definition in index.Events.All)
        {
            if (definition.Kind == "gate")
            {
                gates.Add(definition);
            }
            else
            {
                formulas.Resolve(definition, definition.Element, formulas.AsDefined);
            }
        }

        gates.ForEach(gate => formulas.Resolve(gate, gate.Element, formulas.AsDefined));
        index.Substitutions.ForEach(each => problems.Try(() => substitutions.Read(each)));
        return gates;
    }

    // This comes last, since a reader says better what is wrong with an element that it meets.
    private void CheckWhatIsLeft(ModelIndex index, FormulaReader formulas)
    {
        var markup = new StrayMarkup(problems, notes);
        foreach (var root in files.Roots)
        {
            markup.Check(root);
        }

        problems.ThrowIfAny();
        formulas.WarnOfUndeclared();
        var unused = index.Events.All.Where(each => each.Kind == "basic-event" && !formulas.IsUsed(each)).ToList();
        if (unused.Count > 0)
        {
            notes.Warn(
                "unused-events",
                unused[0].Id,
                $"No gate or path uses {Words.FirstFew(unused.Select(each => Words.Quote(each.Id)))}. "
                    + "If an input was left out, the result may be too low.",
                unused[0].Element.Place
            );
        }
    }

    /// <summary>The phases and the event trees, which most models do not have.</summary>
    private sealed class PathReaders
    {
        private readonly CaseBuilder cases;
        private readonly List<PhaseStart> phases;

        public PathReaders(
            ModelIndex index,
            ExpressionReader expressions,
            FormulaReader formulas,
            SubstitutionReader substitutions,
            ReadingOptions options,
            Notes notes
        )
        {
            var instructions = new InstructionRunner(index, expressions);
            var asDefined = new EventPath(formulas.AsDefined, expressions.AsDefined);
            cases = new CaseBuilder(formulas, expressions, instructions, substitutions, notes);
            phases = new AlignmentReader(index, instructions, asDefined, notes).Read(options.Alignment);
            Sequences = new SequenceReader(index, formulas, expressions, instructions, cases, phases, notes).Read();
        }

        public SequenceReader Sequences { get; }

        /// <summary>A top event in each phase; null if the model has none.</summary>
        public List<DraftCase>? ReadPhases(Definition top)
        {
            var reference = new Element("event", ["name", top.Id], top.Element.Place);
            return phases[0].Phase is null
                ? null
                :
                [
                    .. phases.SelectMany(each =>
                        cases.Join(top.Id, [each.Start.CollectFormula(reference)], each.Phase)
                    ),
                ];
        }
    }
}
