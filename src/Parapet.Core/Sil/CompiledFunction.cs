using Parapet.Core.Quantities;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil;

/// <summary>
/// A function that is ready to be evaluated by the exact method, at any time from new. Immutable and thread-safe.
/// </summary>
internal sealed class CompiledFunction
{
    private readonly Lazy<Performance> performance;
    private readonly Lazy<double> safeTrips;

    private CompiledFunction(SafetyFunction function, FailureModel model)
    {
        (Function, Model) = (function, model);
        performance = new(() => Performance.Of(function, model));
        safeTrips = new(() => Averages.Frequencies(FailureModel.OfSpuriousTrips(function), Quadrature.Start).Failing);
    }

    public SafetyFunction Function { get; }

    public FailureModel Model { get; }

    /// <summary>The time that PFDavg is the mean over.</summary>
    public Duration Horizon => Duration.FromHours(Model.Horizon);

    /// <summary>PFDavg, the peak, PFH and the contributions.</summary>
    public Performance Performance => performance.Value;

    /// <summary>From safe failures that complete a vote, and from detected ones where they trip the plant.</summary>
    public Rate SpuriousTripRate => Rate.FromPerHour(safeTrips.Value + Performance.TripsOnDetection);

    /// <summary>
    /// What <see cref="Without"/> takes: plant tags, shared items' names, and paths such as "sensors" and "sensors/2".
    /// </summary>
    public IReadOnlySet<string> ChannelNames => Model.Events.SelectMany(failure => failure.Names).ToHashSet();

    public static CompiledFunction Of(SafetyFunction function, Renewal renewal = Renewal.AsPlanned)
    {
        var model = FailureModel.Of(function, renewal);
        FunctionLimits.CheckWork(function, model);
        return new(function, model);
    }

    /// <summary>
    /// The times, after 0 and up to the given one, at which the curve jumps. Between them it is smooth and only rises.
    /// </summary>
    public IEnumerable<double> Breakpoints(Duration until) =>
        Timeline.Teeth(Model, until.Hours).Select(tooth => tooth.End);

    /// <summary>
    /// The probability that the function is failed at each of these hours. At a breakpoint it is the value just after.
    /// </summary>
    public double[] UnavailabilityAt(IEnumerable<double> hours) =>
        [
            .. new Samples(Model, Quadrature.Start)
                .Along(hours.Select(t => new Piece(t, t)))
                .SelectMany(batch => Enumerable.Range(0, batch.Pieces.Length).Select(piece => batch.TopAt(piece, 0))),
        ];

    /// <summary>Points on the curve over the horizon, with both sides of every jump.</summary>
    public IEnumerable<(double Hours, double Unavailability)> Sawtooth(int pointsPerPiece)
    {
        var nodes = Enumerable.Range(0, pointsPerPiece).Select(i => (double)i / (pointsPerPiece - 1)).ToArray();
        IEnumerable<(double, double)> Points(Samples batch) =>
            batch
                .Pieces.ToArray()
                .SelectMany(
                    (piece, p) => nodes.Select((node, k) => (piece.Start + (node * piece.Length), batch.TopAt(p, k)))
                );
        return new Samples(Model, new QuadratureRule(nodes, nodes)).AlongHorizon().SelectMany(Points);
    }

    /// <summary>
    /// The function with these channels out of service, and so unable to vote. Names that it lacks change nothing.
    /// </summary>
    public CompiledFunction Without(IEnumerable<string> names)
    {
        var gone = names.ToHashSet();
        Term[] outOfService = [new Term(Cause.OutOfService, 1)];
        return new(
            Function,
            Model with
            {
                Events =
                [
                    .. Model.Events.Select(failure =>
                        failure.Names.Any(gone.Contains) ? failure with { Terms = outOfService } : failure
                    ),
                ],
            }
        );
    }

    /// <summary>
    /// The mean and the highest unavailability over a window with no test in it. What is not known is taken at its
    /// worst.
    /// </summary>
    /// <param name="window">How long it lasts.</param>
    /// <param name="sinceLastTest">At its start. Null takes every test to fall due then.</param>
    /// <param name="testsUpTo">
    /// The tests with this interval or less were all done then. Default: only the most frequent.
    /// </param>
    /// <param name="age">The time since the devices were new. Null takes them at the end of their life.</param>
    public (double Mean, double Peak) During(
        Duration window,
        Duration? sinceLastTest,
        Duration? testsUpTo = null,
        Duration? age = null
    )
    {
        var model = Model.Within(
            Math.Max(window.Hours, 1e-6),
            new TestHistory(this, sinceLastTest, testsUpTo, age).AgeOf
        );
        var (mean, peak) = (0.0, 0.0);
        foreach (var batch in new Samples(model, Quadrature.Fine(model)).AlongHorizon())
        {
            (mean, peak) = (mean + batch.Mean(batch.Top), Math.Max(peak, batch.Peak()));
        }

        return (Math.Min(mean, peak), peak);
    }
}
