using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Workspace.Edits;

namespace Parapet.Workspace.Library;

/// <summary>
/// A study for use from a program. It is immutable and thread-safe: a change gives a new study, which solves again only
/// what the change touches. Paths and values are those of the study file.
/// </summary>
public sealed class SafetyStudy
{
    private readonly OpenStudy study;

    private SafetyStudy(OpenStudy study) => this.study = study;

    /// <summary>
    /// Everything that is wrong in the study, each with its place. While there is any, it cannot be assessed.
    /// </summary>
    public IReadOnlyList<Problem> Problems => study.Diagnostics.Problems;

    /// <summary>A study from its YAML. It can name no other file.</summary>
    public static SafetyStudy FromText(string yaml) => new(OpenStudy.FromText(yaml));

    /// <summary>A study from a YAML file, or a folder of them. Changes to it are not written back.</summary>
    /// <exception cref="InputException">The folder holds no study.</exception>
    public static SafetyStudy Open(string path) => new(OpenStudy.FromDisk(path));

    /// <summary>The study with one value set or added.</summary>
    /// <param name="path">Keys and list indices, joined by dots, such as <c>devices.valve.rates.du</c>.</param>
    /// <param name="yaml">The value, such as <c>900 FIT</c> or <c>{du: 900 FIT}</c>.</param>
    /// <exception cref="InputException">The path leads nowhere, or the value is not YAML.</exception>
    public SafetyStudy Set(string path, string yaml) => new(study.Apply(new SetValue(study.PathOf(path), yaml)));

    /// <summary>Verifies one safety function.</summary>
    /// <exception cref="InputException">Something in the study is wrong, or it has no such function.</exception>
    /// <exception cref="LimitException">The function is over a stated limit.</exception>
    public FunctionFigures AssessFunction(string name, CancellationToken cancellation = default)
    {
        var function = Named(name, "function", study.Study.Functions, each => each.Name);
        var run = study.Analyse(new AnalysisContext { Cancellation = cancellation }, Depth.Results, analysis =>
            (analysis with { Study = analysis.Study with { Functions = [function] } }).Functions()
        );
        return new FunctionFigures(run.Result.Results[name], run.Result.Headlines[0], run.Notes);
    }

    /// <summary>Synthesises and quantifies the fault tree of one of the plant's hazards.</summary>
    /// <exception cref="InputException">Something in the study is wrong, or it has no such hazard.</exception>
    /// <exception cref="LimitException">The plant is over a stated limit.</exception>
    public HazardFigures AssessHazard(string name, CancellationToken cancellation = default)
    {
        var plant = study.Study.Plant ?? throw new InputException("the study has no 'plant'");
        var hazard = Named(name, "hazard", plant.Hazards, each => each.Name);

        // The other hazards are assessed too, since a warning may be about what none of them reaches.
        var run = study.Analyse(new AnalysisContext { Cancellation = cancellation }, Depth.Results, analysis =>
            analysis.Hazards(plant, new SynthesisOptions())
        );
        return new HazardFigures(run.Result.Results[hazard.Name], run.Notes);
    }

    private static T Named<T>(string name, string noun, IReadOnlyList<T> all, Func<T, string> nameOf)
        where T : class =>
        all.FirstOrDefault(each => nameOf(each) == name)
        ?? throw new InputException(
            $"there is no {noun} {Words.Quote(name)}; {Spelling.Hint(name, all.Select(nameOf))}"
        );
}
