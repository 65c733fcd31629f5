using System.Numerics;
using System.Runtime.CompilerServices;
using Parapet.Core.Execution;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// The PFDavg or PFH of one model under many draws of factors on its rates. A hidden failure's hazard is in proportion
/// to its rate, so time is walked once for many draws, and only the probabilities are found anew.
/// </summary>
internal sealed class ScaledAverages
{
    private readonly FailureModel model;
    private readonly Dictionary<FailureTerm, double[]?> factors = new(ReferenceEqualityComparer.Instance);

    /// <param name="model">The model at its stated rates.</param>
    /// <param name="factorsOf">
    /// A hidden or repaired term's factor in each draw; null for a term that stays as it is.
    /// </param>
    public ScaledAverages(FailureModel model, Func<FailureTerm, double[]?> factorsOf)
    {
        this.model = model;
        foreach (var term in model.Terms)
        {
            factors[term] = factorsOf(term);
        }
    }

    /// <summary>A value for each draw, in no particular order, to <see cref="Quadrature.CoarseError"/>.</summary>
    public List<double> Measures(IReadOnlyList<int> draws, DemandMode demand, AnalysisContext context)
    {
        var hidden = model.Terms.Where(term => term.IsHidden).ToList();
        var rates = draws.ToDictionary(draw => draw, draw => hidden.Sum(term => term.Size * Factor(term, draw)));
        var highestFirst = draws.OrderByDescending(draw => rates[draw]);

        // Higher rates need finer pieces, so only draws whose rates are within a factor of two share a walk.
        var values = new List<double>();
        foreach (var alike in highestFirst.GroupBy(draw => Math.ILogB(rates[draw])))
        {
            values.AddRange(Walk([.. alike], demand, context));
        }

        return values;
    }

    private double Factor(FailureTerm term, int draw) => factors[term]?[draw] ?? 1;

    // The first draw has the highest rate.
    private double[] Walk(int[] draws, DemandMode demand, AnalysisContext context)
    {
        var events = ScaledEvents(draws);
        var values = new double[draws.Length];
        var frequencies = demand == DemandMode.High ? Array.ConvertAll(draws, _ => new TermSums(model)) : null;
        var highest = model.WithTerms(term => term.Times(Factor(term, draws[0])));
        foreach (var batch in new Samples(model, Quadrature.Coarse(model)).AlongHorizon(highest))
        {
            context.ThrowIfCancelled();
            events.ForEach(scaled => scaled.Tabulate(batch));
            for (var i = 0; i < draws.Length; i++)
            {
                foreach (var scaled in events)
                {
                    scaled.Fill(batch, i);
                }

                if (frequencies is null)
                {
                    batch.FindTop();
                    values[i] += batch.Mean(batch.Top);
                }
                else
                {
                    Averages.AddFrequencies(model, batch, frequencies[i]);
                }
            }
        }

        for (var i = 0; i < draws.Length; i++)
        {
            var draw = draws[i];
            double Weight(FailureTerm term) => term.AlwaysTrips ? 0 : Factor(term, draw);
            values[i] = frequencies?[i].Weighted(Weight) ?? Math.Min(1, values[i]);
        }

        return values;
    }

    private List<ScaledEvent> ScaledEvents(int[] draws)
    {
        var events = new List<ScaledEvent>();
        for (var e = 0; e < model.Events.Length; e++)
        {
            var terms = model.Events[e].Terms;
            if (Array.Exists(terms, term => factors[term] is not null))
            {
                var repeats = e > 0 && AreScaledAlike(terms, model.Events[e - 1].Terms);
                events.Add(new ScaledEvent(e, terms, factors, draws, repeats));
            }
        }

        return events;
    }

    private bool AreScaledAlike(FailureTerm[] first, FailureTerm[] second)
    {
        var alike = FailureTerm.AreAlike(first, second);
        for (var i = 0; alike && i < first.Length; i++)
        {
            alike = factors[first[i]] == factors[second[i]];
        }

        return alike;
    }

    // Terms with the same factors; null for those that stay as they are.
    private sealed record ScaledGroup(HazardSum Sum, double[]? Factors);

    // An event's hazard is that of its fixed terms, plus a multiple of each group of hidden ones, plus a constant for
    // the repaired ones.
    private sealed class ScaledEvent
    {
        private readonly int index;
        private readonly bool repeatsPrevious;
        private readonly int[] draws;
        private readonly List<ScaledGroup> groups = [];
        private readonly double[] steady;
        private Vector<double>[] table = [];

        public ScaledEvent(
            int index,
            FailureTerm[] terms,
            Dictionary<FailureTerm, double[]?> factors,
            int[] draws,
            bool repeatsPrevious
        )
        {
            this.index = index;
            this.draws = draws;
            this.repeatsPrevious = repeatsPrevious;
            steady = new double[draws.Length];
            if (repeatsPrevious)
            {
                return;
            }

            var proportional = new List<FailureTerm>();
            foreach (var term in terms)
            {
                if (term.IsHidden || factors[term] is not { } drawn)
                {
                    proportional.Add(term);
                    continue;
                }

                for (var i = 0; i < draws.Length; i++)
                {
                    steady[i] += term.Times(drawn[draws[i]]).SteadyHazard;
                }
            }

            foreach (var group in proportional.GroupBy(term => factors[term]))
            {
                groups.Add(new ScaledGroup(new HazardSum([.. group]), group.Key));
            }
        }

        public void Tabulate(Samples batch)
        {
            if (table.Length < groups.Count * batch.RowLength)
            {
                table = new Vector<double>[groups.Count * batch.RowLength];
            }

            for (var g = 0; g < groups.Count; g++)
            {
                batch.Tabulate(groups[g].Sum, batch.Row(table, g));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Fill(Samples batch, int i)
        {
            var row = batch.Row(batch.Events, index);
            if (repeatsPrevious)
            {
                batch.Row(batch.Events, index - 1).CopyTo(row);
                return;
            }

            row.Fill(Vector.Create(steady[i]));
            for (var g = 0; g < groups.Count; g++)
            {
                var factor = groups[g].Factors?[draws[i]] ?? 1;
                var hazards = batch.Row(table, g);
                for (var k = 0; k < row.Length; k++)
                {
                    row[k] += factor * hazards[k];
                }
            }

            Hazards.ToProbabilities(row, row);
        }
    }
}
