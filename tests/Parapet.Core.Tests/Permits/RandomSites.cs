using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using static Parapet.Core.Tests.Permits.Sites;

namespace Parapet.Core.Tests.Permits;

/// <summary>Seeded sites whose barrier uses every template and can be solved exactly.</summary>
internal static class RandomSites
{
    /// <param name="seed">Picks the site.</param>
    /// <param name="decades">
    /// How many powers of ten the rates range over, downwards from likely within the work.
    /// </param>
    public static Site Make(int seed, double decades)
    {
        var random = new SeededRandom(seed);
        double Rare() => 0.3 * Math.Pow(10, -decades * random.Uniform());
        T Pick<T>(params T[] options) => options[random.Below(options.Length)];
        Equipment Aged(string name, params (string, double)[] modes) =>
            Item(name, 0, 5 + (50 * random.Uniform()), modes) with
            {
                Failure = random.Below(4) == 0 ? Weibull(1 + random.Uniform(), 10 / Rare()) : PerHour(Rare() / 10),
            };
        Equipment Detector(string name)
        {
            var item = Aged(name, ("late", 0.3), ("omission", 0.7)) with { State = Pick(null, null, null, "late") };
            return Pick(
                item,
                item.FailingWhen("omission", "UPS is lost"),
                item.FailingWhen("omission", "UPS is lost", PerHour(0.4)),
                item.FailingWhen("late", "spark")
            );
        }

        Detection Sees(string by, string happening) =>
            Detects(
                by,
                happening,
                ("healthy", 0.6 + (0.3 * random.Uniform()), Pick(0.05, 0.1)),
                ("late", 0, Pick(0.5, 1))
            );
        var leak = new BarrierEvent("leak", PerHour(Rare()))
        {
            Recovery = new(PerHour(Pick(0.2, 2)), Pick(null, When("leak is detected"))),
        };
        var spark = new BarrierEvent(
            "spark",
            PerHour(Math.Sqrt(Rare()) / 2),
            Pick(null, When("not leak is detected on time"))
        )
        {
            BlockedBy = ["guard"],
        };
        var fire = new BarrierEvent(
            "fire",
            Pick(null, PerHour(0.5)),
            When(
                Pick(
                    "spark and leak is undetected",
                    "spark and leak and not leak is detected on time",
                    "leak and (A is omission or spark) and B is failed"
                )
            )
        );
        var barrier = BarrierOf(
            [leak, spark, fire],
            [Sees("A B", "leak"), Sees(Pick("A", "B"), "fire")],
            new Metric("fire", MetricKind.Occurs, "fire"),
            new Metric("late", MetricKind.NotDetectedOnTime, Pick("leak", "fire")),
            new Metric("missed", MetricKind.NotDetected, "leak"),
            Holds(
                Pick(
                    "A is failed and B is failed",
                    "leak and A is omission",
                    "spark or (A is late and not B is failed)"
                )
            )
        );
        var from = 8 * random.Uniform();
        return SiteOf(
                barrier,
                Aged("UPS", ("lost", 1)),
                Detector("A"),
                Detector("B") with
                {
                    FailsWhen = [new("omission", When("UPS is lost"))],
                },
                Aged("guard") with
                {
                    Uses = random.Below(3),
                }
            )
            .With(Swap(Pick("A", "B", "UPS", "guard"), from, from + 1 + (6 * random.Uniform())))
            .With(
                HotWork with
                {
                    Isolates = Pick<Isolation[]>([], [new("B") { FromEvent = "spark", ToEvent = Pick(null, "leak") }]),
                }
            );
    }
}
