using Parapet.Core.Execution;

namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// Evaluates a tree module by module. A source is an event or a module; the modules follow the events.
/// </summary>
internal sealed class ModularEvaluation
{
    private readonly IReadOnlyList<IModuleEvaluator> modules;
    private readonly Budget budget;
    private readonly int eventCount;
    private readonly StateChances[] chances;

    /// <summary>Evaluates every module but the top.</summary>
    public ModularEvaluation(IReadOnlyList<IModuleEvaluator> modules, double[] events, Budget budget)
    {
        this.modules = modules;
        this.budget = budget;
        eventCount = events.Length;
        chances = new StateChances[eventCount + modules.Count - 1];
        for (var e = 0; e < eventCount; e++)
        {
            chances[e] = new StateChances(1 - events[e], events[e]);
        }

        for (var m = 0; m < modules.Count - 1; m++)
        {
            chances[eventCount + m] = modules[m].Chances(VariablesOf(modules[m]), budget);
        }
    }

    /// <summary>Of any source but the top.</summary>
    public double ProbabilityOf(int source) => chances[source].Occurs;

    public double TopProbability() => modules[^1].Probability(VariablesOf(modules[^1]), budget);

    /// <summary>
    /// The top's probability, and by source, its probability given each state. P − p·Birnbaum would do, but it cancels
    /// just where an event is essential. Here only products of probabilities are added.
    /// </summary>
    public ConditionalMeans ConditionTop()
    {
        var top = modules[^1].Condition(VariablesOf(modules[^1]), ifAbsent: 0, ifOccurs: 1, budget);
        var given = ConditionalMeans.Unaffected(top.Mean, chances.Length);
        Record(modules[^1], top);
        for (var m = modules.Count - 2; m >= 0; m--)
        {
            var own = eventCount + m;
            Record(
                modules[m],
                modules[m].Condition(VariablesOf(modules[m]), given.IfAbsent[own], given.IfOccurs[own], budget)
            );
        }

        return given;

        void Record(IModuleEvaluator module, ConditionalMeans means)
        {
            for (var variable = 0; variable < module.Sources.Length; variable++)
            {
                given.IfAbsent[module.Sources[variable]] = means.IfAbsent[variable];
                given.IfOccurs[module.Sources[variable]] = means.IfOccurs[variable];
            }
        }
    }

    private StateChances[] VariablesOf(IModuleEvaluator module) =>
        Array.ConvertAll(module.Sources, source => chances[source]);
}
