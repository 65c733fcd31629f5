using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Nets;
using Parapet.Core.Nets.Simulation;
using Parapet.Core.Permits;
using Parapet.Core.Permits.Assessment;
using Parapet.Core.Permits.Composition;
using Parapet.Core.Quantities;
using Parapet.Formats.Studies;
using Barrier = Parapet.Core.Permits.Barrier;

namespace Parapet.Core.Tests.Permits;

/// <summary>
/// Small sites in a few words. Times are hours from the start of the work under test, which is called WP1.
/// </summary>
internal static class Sites
{
    public static Permit HotWork { get; } = new("WP1", At(0), At(12)) { Work = ["hot work"], Area = "X" };

    /// <summary>Montecchi et al., Table I, without WP2.</summary>
    public static Site GasLeak { get; } =
        SiteOf(
            BarrierOf(
                [new("leak-X1", PerHour(2.5e-5)), new("leak-X2", PerHour(2.5e-5))],
                [
                    Detects("A B", "leak-X1", ("healthy", 0.9, 0.1), ("late", 0, 1)),
                    Detects("A B", "leak-X2", ("healthy", 0, 1), ("late", 0, 1)),
                    Detects("C", "leak-X2", ("healthy", 0.9, 0.1), ("late", 0, 1)),
                    Detects("C", "leak-X1", ("healthy", 0, 1), ("late", 0, 1)),
                    Detects("crew", "leak-X1", ("healthy", 0, 0.3)),
                    Detects("crew", "leak-X2", ("healthy", 0, 0.3)),
                ],
                new Metric("late-X1", MetricKind.NotDetectedOnTime, "leak-X1") { Limit = 1e-4 },
                new Metric("late-X2", MetricKind.NotDetectedOnTime, "leak-X2") { Limit = 1e-4 },
                new Metric("missed-X1", MetricKind.NotDetected, "leak-X1") { Limit = 1e-6 },
                new Metric("missed-X2", MetricKind.NotDetected, "leak-X2") { Limit = 1e-6 }
            ),
            Item("A", 9.14e-5, 8000, ("late", 0.01), ("omission", 0.99)),
            Item("B", 1.14e-6, 3600, ("late", 0.4), ("omission", 0.6)),
            Item("C", 2.85e-5, 6000, ("late", 0.6), ("omission", 0.4)),
            new Equipment("crew")
        );

    public static DateTimeOffset At(double hours) =>
        new DateTimeOffset(2027, 3, 1, 7, 0, 0, TimeSpan.Zero).AddHours(hours);

    public static Lifetime PerHour(double rate) => new Lifetime.Exponential(Rate.FromPerHour(rate));

    public static Lifetime After(double hours) => new Lifetime.Fixed(Duration.FromHours(hours));

    public static Lifetime Weibull(double shape, double scale) =>
        new Lifetime.Weibull(shape, Duration.FromHours(scale));

    public static Condition When(string text) => Condition.Parse(text);

    public static Equipment Item(string name, double rate, double age, params (string Name, double Share)[] modes) =>
        new(name)
        {
            Failure = PerHour(rate),
            LastRenewed = At(-age),
            Modes = [.. modes.Select(mode => new ModeShare(mode.Name, Fraction.From(mode.Share)))],
        };

    public static Equipment FailingWhen(this Equipment item, string mode, string condition, Lifetime delay = null) =>
        item with
        {
            FailsWhen = [.. item.FailsWhen, new ExternalFault(mode, When(condition), delay)],
        };

    public static Detection Detects(
        string by,
        string happening,
        params (string State, double OnTime, double Late)[] states
    ) =>
        new(
            by.Split(' '),
            happening,
            [.. states.Select(s => new DetectionChance(s.State, Fraction.From(s.OnTime), Fraction.From(s.Late)))]
        );

    public static Metric Occurs(string happening) => new("m", MetricKind.Occurs, happening);

    public static Metric Missed(string happening) => new("m", MetricKind.NotDetected, happening);

    public static Metric Holds(string condition) => new("m", MetricKind.Holds, Holds: When(condition));

    public static Barrier BarrierOf(BarrierEvent[] events, Detection[] detection, params Metric[] metrics) =>
        new("barrier")
        {
            AppliesTo = new() { Work = ["hot work"], Areas = ["X"] },
            Events = events,
            Detection = detection,
            Metrics = metrics,
        };

    public static Site SiteOf(Barrier barrier, params Equipment[] equipment) =>
        new()
        {
            Areas = new([new Area("X", ["X1", "X2"]), new Area("Y", [])]),
            Equipment = equipment,
            Barriers = [barrier],
            Permits = [HotWork],
        };

    public static Permit Swap(string equipment, double from = 4, double to = 10, string id = "WP2") =>
        new(id, At(from), At(to))
        {
            Work = ["instrument work"],
            Area = "X",
            Status = PermitStatus.Released,
            Isolates = [new(equipment)],
        };

    public static PermitResult Assess(
        this Site site,
        string id = "WP1",
        PermitOptions options = null,
        Notes notes = null,
        bool withRemedies = false
    )
    {
        var problems = new Problems();
        SiteChecks.Check(site, problems);
        problems.ThrowIfAny();
        return new PermitAssessor(site, AnalysisContext.Default, options).Assess(
            site.Permits.First(permit => permit.Id == id),
            notes ?? new Notes(),
            withRemedies
        );
    }

    /// <summary>A site as a study describes it.</summary>
    public static Site Read(string yaml, Notes notes = null) =>
        StudyReader.Read(StudyFiles.FromText(yaml), notes ?? new Notes()).Site;

    public static MetricResult Metric(this PermitResult result, string name = "m") => result.Metrics["barrier"][name];

    public static double Exact(this Site site, string metric = "m") =>
        site.Assess(options: new() { Method = SolveMethod.Exact }).Metric(metric).Value;

    /// <summary>
    /// A metric of WP1 straight from the simulator, which may then stop after fewer runs than a user's.
    /// </summary>
    public static Estimate Simulate(this Site site, string metric, SimulationGoal goal)
    {
        var index = new SiteIndex(site);
        var scenario = TemplateSelector.Select(new SiteView(index), site.Permits[0]);
        var net = Composer.Compose(index, scenario);
        var solver = net.SolverOf(site.Barriers[0], site.Barriers[0].Metrics.First(one => one.Name == metric));
        return solver.Simulate(
            new NetPlan(solver.Slice, scenario.Permit.Hours, net.Timelines.Of(scenario)),
            goal,
            AnalysisContext.Default
        );
    }

    /// <summary>Gauss–Legendre quadrature of a function that is smooth between the given times.</summary>
    public static double Integral(Func<double, double> function, params double[] times) =>
        times.Zip(times.Skip(1), (from, to) => MathNet.Numerics.Integrate.GaussLegendre(function, from, to, 128)).Sum();
}
