namespace Parapet.Core.Sil.Exact;

/// <summary>Walks once through a function's horizon, and gathers all of its <see cref="Performance"/>.</summary>
internal static class ExactMethod
{
    /// <param name="function">The function.</param>
    /// <param name="model">Its failures.</param>
    /// <param name="subsystems">The diagram of each subsystem alone.</param>
    public static Performance Solve(SafetyFunction function, FailureModel model, IReadOnlyList<RowDiagram> subsystems)
    {
        var attribution = new Attribution(model);
        var frequencies = new TermSums(model);
        var bands = new BandTimes(model.Horizon);
        var mean = 0.0;
        var peak = 0.0;
        var subsystemMeans = new double[subsystems.Count];
        foreach (var batch in new Samples(model, Quadrature.Fine(model)).AlongHorizon())
        {
            mean += batch.Mean(batch.Top);
            peak = Math.Max(peak, batch.Peak());
            for (var i = 0; i < subsystems.Count; i++)
            {
                subsystemMeans[i] += batch.MeanOf(subsystems[i]);
            }

            bands.Add(batch);
            attribution.Add(batch);
            Averages.AddFrequencies(model, batch, frequencies);
        }

        var contributions = new ContributionList(function, model, attribution.Pfd, frequencies);
        return new Performance(
            Math.Min(mean, 1),
            peak,
            frequencies.Failing,
            frequencies.Tripping,
            bands.Shares(),
            subsystemMeans,
            contributions.ByCause(),
            contributions.ByMode()
        );
    }
}
