using Parapet.Core.Execution;
using Parapet.Core.Quantities;
using Parapet.Core.Reliability;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil;

/// <summary>
/// A function that is ready to be evaluated by the exact method, at any time from new. Immutable and thread-safe. It
/// keeps no context: <see cref="FunctionLimits"/> holds each evaluation to a fraction of a second.
/// </summary>
internal sealed class CompiledFunction
{
    [Derived]
    private readonly IReadOnlyList<RowDiagram> subsystems;

    [Derived]
    private readonly Lazy<Performance> performance;

    // How often safe failures trip the plant, per hour.
    private readonly double safeTrips;

    private CompiledFunction(
        SafetyFunction function,
        FailureModel model,
        IReadOnlyList<RowDiagram> subsystems,
        double safeTrips
    )
    {
        this.safeTrips = safeTrips;
        Function = function;
        Model = model;
        this.subsystems = subsystems;
        performance = new(() => ExactMethod.Solve(function, model, subsystems));
    }

    public SafetyFunction Function { get; }

    public FailureModel Model { get; }

    /// <summary>The time that PFDavg is the mean over.</summary>
    public Duration Horizon => Duration.FromHours(Model.Horizon);

    /// <summary>PFDavg, the peak, PFH and the contributions.</summary>
    public Performance Performance => performance.Value;

    /// <summary>From safe failures that complete a vote, and from detected ones where they trip the plant.</summary>
    public Rate SpuriousTripRate => Rate.FromPerHour(safeTrips + Performance.TripsOnDetection);

    /// <summary>
    /// What <see cref="Without"/> takes: plant tags, shared items' names, and paths such as "sensors" and "sensors/2".
    /// </summary>
    public IReadOnlySet<string> ChannelNames => Model.Events.SelectMany(failure => failure.Names).ToHashSet();

    public static CompiledFunction Of(
        SafetyFunction function,
        AnalysisContext context,
        Renewal renewal = Renewal.AsPlanned
    )
    {
        context.ThrowIfCancelled();
        var model = FailureModel.WithNames(function, context, renewal);
        FunctionLimits.CheckWork(function, model);
        var trips = FailureModel.OfSpuriousTrips(function, context);
        var safeFailures = Averages.Frequencies(trips, Quadrature.OfSpuriousTrips(trips));
        return new(function, model, SubsystemDiagrams(model, context), safeFailures.Failing);
    }

    /// <summary>
    /// The times, after 0 and up to the given one, at which the curve jumps. Between them it is smooth and only rises.
    /// </summary>
    public IEnumerable<double> Breakpoints(Duration until) =>
        TestCalendar.BetweenTests(Model.Schedules, until.Hours).ConvertAll(piece => piece.End);

    /// <summary>
    /// The probability that the function is failed at each of these hours, with <see cref="TestInstant.AfterTest"/>.
    /// </summary>
    public double[] UnavailabilityAt(IEnumerable<double> hours)
    {
        List<TimePiece> instants = [.. hours.Select(time => new TimePiece(time, time))];
        var values = new List<double>(instants.Count);
        foreach (var batch in new Samples(Model, Quadrature.Start).Along(instants))
        {
            for (var piece = 0; piece < batch.Pieces.Length; piece++)
            {
                values.Add(batch.TopAt(piece, 0));
            }
        }

        return [.. values];
    }

    /// <summary>About so many points on the curve over the horizon, with both sides of every jump.</summary>
    public List<CurvePoint> Sawtooth(int pointsWanted)
    {
        var perPiece = (int)Math.Clamp(pointsWanted / Math.Max(1, FunctionTimeline.TestCount(Model)), 2, 300);
        var nodes = new double[perPiece];
        for (var k = 0; k < perPiece; k++)
        {
            nodes[k] = (double)k / (perPiece - 1);
        }

        var points = new List<CurvePoint>();
        foreach (var batch in new Samples(Model, new QuadratureRule(nodes, new double[perPiece])).AlongHorizon())
        {
            for (var p = 0; p < batch.Pieces.Length; p++)
            {
                var piece = batch.Pieces[p];
                for (var k = 0; k < perPiece; k++)
                {
                    points.Add(new CurvePoint(piece.Start + (nodes[k] * piece.Length), batch.TopAt(p, k)));
                }
            }
        }

        return points;
    }

    /// <summary>
    /// The function with these channels out of service, and so unable to vote. Names that it lacks change nothing.
    /// </summary>
    public CompiledFunction Without(IEnumerable<string> names)
    {
        var gone = names.ToHashSet();
        FailureTerm[] outOfService = [new FailureTerm(FailureKind.OutOfService, 1)];
        var events = Array.ConvertAll(Model.Events, failure =>
            gone.Overlaps(failure.Names) ? failure with { Terms = outOfService } : failure
        );
        return new(Function, Model with { Events = events }, subsystems, safeTrips);
    }

    /// <summary>A part of the function over the same time, which fails if any of these gates does.</summary>
    /// <param name="gates">One in place of each subsystem's. A gate with no events or inputs never fails.</param>
    /// <param name="context">Limits the diagram.</param>
    public CompiledFunction PartOf(IReadOnlyList<VoteGate> gates, AnalysisContext context)
    {
        var top = new VoteGate([], 1, gates);
        var model = Model with { Top = top, Diagram = GateDiagrams.Of(top, Model.Events.Length, context) };
        return new(Function, model, SubsystemDiagrams(model, context), safeTrips: 0);
    }

    /// <summary>The unavailability over a window with no test in it. What is not known is taken at its worst.</summary>
    /// <param name="window">How long it lasts.</param>
    /// <param name="sinceLastTest">At its start. Null takes every test to fall due then.</param>
    /// <param name="testsUpTo">
    /// The tests with this interval or less were all done then. Default: only the most frequent.
    /// </param>
    /// <param name="age">The time since the devices were new. Null takes them at the end of their life.</param>
    public WindowUnavailability During(
        Duration window,
        Duration? sinceLastTest,
        Duration? testsUpTo = null,
        Duration? age = null
    )
    {
        var history = new TestHistory(Function, Model, sinceLastTest, testsUpTo, age);
        var model = Model.Within(Math.Max(window.Hours, 1e-6), history.Since);
        var mean = 0.0;
        var peak = 0.0;
        foreach (var batch in new Samples(model, Quadrature.Fine(model)).AlongHorizon())
        {
            mean += batch.Mean(batch.Top);
            peak = Math.Max(peak, batch.Peak());
        }

        return new WindowUnavailability(Math.Min(mean, peak), peak);
    }

    private static RowDiagram[] SubsystemDiagrams(FailureModel model, AnalysisContext context) =>
        [.. model.Top.Inputs.Select(gate => GateDiagrams.Of(gate, model.Events.Length, context))];
}

/// <summary>The probability that a function is failed, so many hours from new.</summary>
internal readonly record struct CurvePoint(double Hours, double Unavailability);

/// <summary>The mean and the highest probability that a function is failed over a window.</summary>
internal readonly record struct WindowUnavailability(double Mean, double Peak);
