using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.FaultTrees.Results;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>Counts and lists the minimal cut sets of a target's cases together.</summary>
/// <param name="target">The target.</param>
/// <param name="cases">Its solved cases.</param>
/// <param name="scale">What each case's factor is multiplied by.</param>
/// <param name="options">How many to list, and within what truncation.</param>
/// <param name="budget">For all of the work.</param>
internal sealed class CutSetListing(
    AnalysisTarget target,
    SolvedCase[] cases,
    double scale,
    AnalysisOptions options,
    Budget budget
)
{
    private const int MostSorted = 1000;

    /// <summary>By case, once <see cref="Run"/> is done. Null for a case that has no diagram.</summary>
    public CutSetFamily?[] Families { get; } = new CutSetFamily?[target.OwnCount];

    /// <summary>If a case had to be searched: the probability down to which the search looked at every set.</summary>
    public double? SearchedDownTo { get; private set; }

    public CutSetResult Run()
    {
        double[] byOrder = [];
        double? total = 0;
        for (var index = 0; index < Families.Length; index++)
        {
            var family = Families[index] = cases[index].Diagram?.MinimalCutSets(budget);
            total += family?.Count;
            byOrder = Add(byOrder, family?.CountByOrder(cases[index].Events, TruncationOf(index), budget) ?? []);
        }

        var counted = new CutSetResult(total, options.Truncation, total is null ? [] : byOrder, [], null);
        if (options.CutSets == AnalysisOptions.AllCutSets && counted.Count > MostSorted)
        {
            return counted with { Listed = List(options.ListedBesideStream), Stream = Pack() };
        }

        var wantsAllOfUnknownMany = options.CutSets == AnalysisOptions.AllCutSets && total is null;
        return counted with { Listed = List(wantsAllOfUnknownMany ? MostSorted : options.CutSets) };
    }

    private static double[] Add(double[] first, double[] second)
    {
        var sum = new double[Math.Max(first.Length, second.Length)];
        Array.Copy(first, sum, first.Length);
        for (var order = 0; order < second.Length; order++)
        {
            sum[order] += second[order];
        }

        return sum;
    }

    private double FactorOf(int index) => scale * cases[index].Factor;

    private string? LabelOf(int index) => target.OwnCount > 1 ? target.Cases[index].Label : null;

    private Truncation TruncationOf(int index) =>
        options.Truncation.CutOff > 0
            ? options.Truncation with
            {
                CutOff = options.Truncation.CutOff / FactorOf(index),
            }
            : options.Truncation;

    private List<PackedCutSets> Pack()
    {
        var packed = new List<PackedCutSets>();
        for (var index = 0; index < Families.Length; index++)
        {
            if (Families[index] is { } family)
            {
                packed.Add(
                    new PackedCutSets(
                        family.Graph,
                        cases[index].Events,
                        TruncationOf(index),
                        target.EventIndices[index],
                        FactorOf(index),
                        LabelOf(index)
                    )
                );
            }
        }

        return packed;
    }

    private List<CutSet> List(int count)
    {
        var all = new List<CutSet>();
        for (var index = 0; index < Families.Length && count > 0; index++)
        {
            var indices = target.EventIndices[index];
            foreach (var (events, probability) in MostProbable(index, count))
            {
                all.Add(
                    new CutSet(Numbers.Map(events, own => indices[own]), FactorOf(index) * probability)
                    {
                        Case = LabelOf(index),
                    }
                );
            }
        }

        if (Families.Length == 1)
        {
            return all;
        }

        // Below where a search stopped, its case may have sets that belong in the list.
        var complete = all.Where(set => set.Probability >= (SearchedDownTo ?? 0));
        return [.. complete.Order(Comparer<CutSet>.Create(BestFirstSearch.Compare)).Take(count)];
    }

    private IReadOnlyList<CutSet> MostProbable(int index, int count)
    {
        if (Families[index] is { } family)
        {
            return family.MostProbable(count, cases[index].Events, TruncationOf(index), budget);
        }

        var modules = cases[index].Modules ?? Preprocessing.Split(target.Cases[index].Logic, budget);
        var found = CutOffSearch.Find(modules, cases[index].Events, count, TruncationOf(index), budget);
        SearchedDownTo = Math.Max(SearchedDownTo ?? 0, FactorOf(index) * found.CutOff);
        return found.Sets;
    }
}
