using System.Numerics;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// The PFDavg or PFH of one model under many draws of factors on its rates. A hidden failure's hazard is in proportion
/// to its rate, so time is walked once for many draws, and only the probabilities are found anew.
/// </summary>
internal sealed class ScaledAverages
{
    private readonly FailureModel model;
    private readonly Dictionary<Term, double[]?> factors = new(ReferenceEqualityComparer.Instance);

    /// <param name="model">The model at its stated rates.</param>
    /// <param name="factorsOf">
    /// A hidden or repaired term's factor in each draw; null for a term that stays as it is.
    /// </param>
    public ScaledAverages(FailureModel model, Func<Term, double[]?> factorsOf)
    {
        this.model = model;
        foreach (var term in model.Terms)
        {
            factors[term] = factorsOf(term);
        }
    }

    /// <summary>A value for each draw, in no particular order, to <see cref="Quadrature.CoarseError"/>.</summary>
    public IEnumerable<double> Measures(IEnumerable<int> draws, DemandMode demand)
    {
        // Higher rates need finer pieces, so only draws of about the same rate share a walk.
        var hidden = model
            .Terms.Where(term => term.IsHidden)
            .Select(term => (term.Size, Factors: factors[term]))
            .ToArray();
        return draws
            .Select(draw => (Draw: draw, Rate: hidden.Sum(term => term.Size * (term.Factors?[draw] ?? 1))))
            .OrderByDescending(draw => draw.Rate)
            .GroupBy(draw => Math.ILogB(draw.Rate), draw => draw.Draw)
            .SelectMany(alike => Walk([.. alike], demand));
    }

    private double Factor(Term term, int draw) => factors[term]?[draw] ?? 1;

    // The first draw has the highest rate.
    private IEnumerable<double> Walk(int[] draws, DemandMode demand)
    {
        var events = Enumerable
            .Range(0, model.Events.Count)
            .Where(e => model.Events[e].Terms.Any(term => factors[term] is not null))
            .Select(e => new ScaledEvent(e, model.Events[e].Terms, factors, draws, IsTwin(e)))
            .ToArray();
        var means = new double[draws.Length];
        var frequencies = demand == DemandMode.High ? Array.ConvertAll(draws, _ => new TermSums(model)) : null;
        var pieces = Timeline.Pieces(model.WithTerms(term => term.Times(Factor(term, draws[0]))), model.Horizon);
        foreach (var batch in new Samples(model, Quadrature.Coarse(model)).Along(pieces))
        {
            Array.ForEach(events, scaled => scaled.Tabulate(batch));
            for (var i = 0; i < draws.Length; i++)
            {
                foreach (var scaled in events)
                {
                    scaled.Fill(batch, i);
                }

                if (frequencies is null)
                {
                    batch.FindTop();
                    means[i] += batch.Mean(batch.Top);
                }
                else
                {
                    Averages.AddFrequencies(model, batch, frequencies[i]);
                }
            }
        }

        return draws.Select(
            (draw, i) => frequencies?[i].Sum(term => term.AlwaysTrips ? 0 : Factor(term, draw)) ?? Math.Min(1, means[i])
        );
    }

    private bool IsTwin(int e) =>
        e > 0
        && Term.AreAlike(model.Events[e].Terms, model.Events[e - 1].Terms)
        && model
            .Events[e]
            .Terms.Zip(model.Events[e - 1].Terms)
            .All(pair => factors[pair.First] == factors[pair.Second]);

    // An event's hazard is that of its fixed terms, plus a multiple of each group of hidden ones, plus a constant for
    // the repaired ones.
    private sealed class ScaledEvent
    {
        private readonly int index;
        private readonly bool isTwin;
        private readonly int[] draws;
        private readonly (HazardSum Sum, double[]? Factors)[] groups;
        private readonly double[] steady;
        private Vector<double>[] table = [];

        public ScaledEvent(int index, Term[] terms, Dictionary<Term, double[]?> factors, int[] draws, bool isTwin)
        {
            (this.index, this.draws, this.isTwin) = (index, draws, isTwin);
            var byKind = (isTwin ? [] : terms).ToLookup(term => !term.IsHidden && factors[term] is not null);
            groups =
            [
                .. byKind[false].GroupBy(term => factors[term]).Select(group => (new HazardSum([.. group]), group.Key)),
            ];
            steady = Array.ConvertAll(draws, draw =>
                byKind[true].Sum(term => term.Times(factors[term]![draw]).SteadyHazard)
            );
        }

        public void Tabulate(Samples batch)
        {
            table =
                table.Length < groups.Length * batch.RowLength
                    ? new Vector<double>[groups.Length * batch.RowLength]
                    : table;
            for (var g = 0; g < groups.Length; g++)
            {
                batch.Tabulate(groups[g].Sum, batch.Row(table, g));
            }
        }

        public void Fill(Samples batch, int i)
        {
            var row = batch.Row(batch.Events, index);
            if (isTwin)
            {
                batch.Row(batch.Events, index - 1).CopyTo(row);
                return;
            }

            row.Fill(Vector.Create(steady[i]));
            for (var g = 0; g < groups.Length; g++)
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
