using Parapet.Core.Findings;

namespace Parapet.Core.Permits.Rules;

/// <summary>A breach with what makes it.</summary>
/// <param name="Breach">The breach.</param>
/// <param name="Isolations">The isolations that have a part in it.</param>
/// <param name="Deviating">The items with a known deviation that have.</param>
internal sealed record ExplainedBreach(
    Breach Breach,
    IReadOnlyList<IsolationSpan> Isolations,
    IReadOnlyList<string> Deviating
)
{
    /// <summary>Of the other permits, those that are only applied for.</summary>
    public IReadOnlyList<string> Applications { get; init; } = [];
}

/// <summary>
/// Finds when one minimum is breached. An item is out of service while it is isolated, has a known deviation, or has
/// a <c>fails_when</c> that those make true. Hidden faults are not counted, so it needs no rates.
/// </summary>
internal sealed class BreachFinder
{
    private readonly SiteView view;
    private readonly MinimumRule rule;
    private readonly List<Equipment> supported = [];
    private readonly HashSet<string> counted;
    private readonly List<string> deviating = [];
    private readonly List<IsolationSpan> held = [];
    private readonly List<IsolationSpan> appliedFor = [];

    // The isolations of the permit that is left out are given to Find instead.
    private BreachFinder(SiteView view, MinimumRule rule, string? leftOut)
    {
        this.view = view;
        this.rule = rule;
        counted = view.Index.NamesCountedBy(rule);
        var failedInPlant = view.FailedInPlant;
        foreach (var name in counted)
        {
            var item = view.ItemNamed(name);
            if (item?.State is not null || failedInPlant.Contains(name))
            {
                deviating.Add(name);
            }

            if (item?.FailsWhen.Count > 0)
            {
                supported.Add(item);
            }
        }

        foreach (var other in view.Current(counted.SelectMany(view.Index.PermitsIsolating), leftOut))
        {
            if (other.HoldsIsolations || other.Status == PermitStatus.Applied)
            {
                (other.HoldsIsolations ? held : appliedFor).AddRange(CountedSpansOf(other));
            }
        }
    }

    /// <summary>The breaches that a permit's isolations have a part in, or that leave its barriers short.</summary>
    public static List<ExplainedBreach> Of(SiteView view, Permit permit)
    {
        var breaches = new List<ExplainedBreach>();
        var relied = view.Index.SelectionFor(permit).Names;
        foreach (var rule in RulesFor(view.Index, permit))
        {
            var finder = new BreachFinder(view, rule, permit.Id);
            var work = rule.Of.Any(relied.Contains) ? permit.WorkPeriods(view.Site.Clock) : [];
            breaches.AddRange(finder.Find(finder.CountedSpansOf(permit), work));
        }

        return breaches;
    }

    /// <summary>The breaches of all minimums within a period, whoever makes them.</summary>
    public static List<Breach> During(SiteView view, Period period) =>
        [
            .. view
                .Site.Minimums.SelectMany(rule => new BreachFinder(view, rule, null).Find([], [period]))
                .Select(found => found.Breach),
        ];

    /// <summary>
    /// The minimums that count something which a permit isolates, or whose items its barriers rely on.
    /// </summary>
    public static List<MinimumRule> RulesFor(SiteIndex index, Permit permit)
    {
        var relied = index.SelectionFor(permit).Names;
        var rules = new List<MinimumRule>();
        foreach (var rule in index.Site.Minimums)
        {
            var counted = index.NamesCountedBy(rule);
            if (permit.Isolates.Any(isolation => counted.Contains(isolation.Equipment)) || rule.Of.Any(relied.Contains))
            {
                rules.Add(rule);
            }
        }

        return rules;
    }

    /// <summary>The minimums that known deviations breach by themselves, each with the items that are out.</summary>
    public static void NoteStanding(SiteView view, Notes notes)
    {
        foreach (var rule in view.Site.Minimums)
        {
            var finder = new BreachFinder(view, rule, null);
            if (finder.ShortageUnder([], default, isPending: false) is { } shortage)
            {
                notes.Warn(
                    "minimum-breached",
                    rule.Name,
                    $"Known deviations leave {finder.Shortfall(shortage.Missing)}, whatever the permits.",
                    rule.Place
                );
            }
        }
    }

    private static List<IsolationSpan> InForceAt(List<IsolationSpan> spans, DateTimeOffset time) =>
        spans.FindAll(span => span.From <= time && !(span.To <= time));

    private List<IsolationSpan> CountedSpansOf(Permit permit) =>
        permit.Spans().FindAll(span => counted.Contains(span.Equipment));

    // The same items are out between one edge and the next, and after the last.
    private List<ExplainedBreach> Find(List<IsolationSpan> own, IReadOnlyList<Period> work)
    {
        var edges = new SortedSet<DateTimeOffset>();
        foreach (var span in own.Concat(held).Concat(appliedFor))
        {
            edges.UnionWith([span.From, span.To ?? span.From]);
        }

        foreach (var period in work)
        {
            edges.UnionWith([period.From, period.To]);
        }

        var shortages = new List<Shortage>();
        Shortage? open = null;
        foreach (var edge in edges)
        {
            var isAtWork = work.Any(period => period.From <= edge && edge < period.To);
            var now = ShortageAt(edge, InForceAt(own, edge), isAtWork);
            if (open is not null && now?.IsPending == open.IsPending)
            {
                open.Add(now);
                continue;
            }

            open?.To = edge;
            open = now;
            if (now is not null)
            {
                shortages.Add(now);
            }
        }

        return shortages.ConvertAll(shortage => Explain(shortage, own));
    }

    private Shortage? ShortageAt(DateTimeOffset time, List<IsolationSpan> own, bool isAtWork)
    {
        if (own.Count == 0 && !isAtWork)
        {
            return null;
        }

        List<IsolationSpan> firm = [.. own, .. InForceAt(held, time)];
        var pending = InForceAt(appliedFor, time);
        return IfConcerned(ShortageUnder(firm, time, isPending: false))
            ?? (pending.Count == 0 ? null : IfConcerned(ShortageUnder([.. firm, .. pending], time, isPending: true)));

        Shortage? IfConcerned(Shortage? shortage) =>
            isAtWork || shortage?.Spans.Exists(own.Contains) == true ? shortage : null;
    }

    // Null if enough are in service. A delay of an external fault is taken to have passed.
    private Shortage? ShortageUnder(List<IsolationSpan> spans, DateTimeOffset time, bool isPending)
    {
        var isolated = spans.Select(span => span.Equipment).ToHashSet();
        HashSet<string> missing = [.. isolated, .. deviating];
        for (var hasGrown = missing.Count > 0; hasGrown;)
        {
            hasGrown = false;
            foreach (var item in supported)
            {
                hasGrown |=
                    !missing.Contains(item.Name)
                    && item.FailsWhen.Any(fault => fault.When.Holds(IsTrue))
                    && missing.Add(item.Name);
            }
        }

        List<string> members = [.. rule.Of.Where(missing.Contains)];
        if (rule.Of.Count - members.Count >= rule.AtLeast)
        {
            return null;
        }

        // Whatever a missing member can be traced back to has a part, even if that member is out for another reason
        // too.
        List<string> involved = [.. members];
        for (var i = 0; i < involved.Count; i++)
        {
            foreach (var fault in view.ItemNamed(involved[i])?.FailsWhen ?? [])
            {
                var causes = fault.When.Holds(IsTrue) ? BarrierLinks.EquipmentIn(fault.When) : [];
                involved.AddRange(causes.FindAll(name => missing.Contains(name) && !involved.Contains(name)));
            }
        }

        return new Shortage(
            time,
            isPending,
            spans.FindAll(span => involved.Contains(span.Equipment)),
            members,
            deviating.FindAll(involved.Contains)
        );

        bool IsTrue(Condition.Fact fact) =>
            fact.State switch
            {
                _ when fact.IsAboutEvent => false,
                Condition.Fact.Isolated => isolated.Contains(fact.Subject),
                Equipment.Healthy => !missing.Contains(fact.Subject),
                _ => missing.Contains(fact.Subject),
            };
    }

    private string Shortfall(List<string> missing)
    {
        var why = rule.Reason is null ? "" : $" ({rule.Reason.TrimEnd('.')})";
        return $"{rule.Of.Count - missing.Count} of {Words.Count(rule.Of.Count, "item")} in service, "
            + $"where the minimum {rule.Name} asks for {rule.AtLeast}{why}";
    }

    private ExplainedBreach Explain(Shortage shortage, List<IsolationSpan> own)
    {
        var clock = view.Site.Clock;
        List<string> others = [.. shortage.Spans.Except(own).Select(span => span.Permit).Distinct()];
        var when = shortage.To is { } to ? clock.Between(shortage.From, to) : $"from {clock.Format(shortage.From)} on";
        var who = others.Count == 0 ? "" : $", with isolations by {Words.FirstFew(others)}";
        var lead = shortage.IsPending ? "If all that is applied for is released, the site has" : "The site has";
        var message =
            $"{lead} {Shortfall(shortage.Missing)}, {when}. Out of service: {Words.FirstFew(shortage.Missing)}{who}.";
        var breach = new Breach(
            rule.Name,
            clock.ToLocal(shortage.From),
            shortage.To is { } end ? clock.ToLocal(end) : null,
            others,
            shortage.IsPending,
            message
        );
        return new ExplainedBreach(breach, shortage.Spans, shortage.Deviating)
        {
            Applications = others.FindAll(id => appliedFor.Exists(span => span.Permit == id)),
        };
    }

    /// <summary>A breach while its end is still being looked for.</summary>
    private sealed class Shortage(
        DateTimeOffset from,
        bool isPending,
        List<IsolationSpan> spans,
        List<string> missing,
        List<string> deviating
    )
    {
        public List<string> Deviating { get; private set; } = deviating;

        public DateTimeOffset From => from;

        public DateTimeOffset? To { get; set; }

        public bool IsPending => isPending;

        public List<IsolationSpan> Spans { get; private set; } = spans;

        /// <summary>The members that are out at its worst.</summary>
        public List<string> Missing { get; private set; } = missing;

        public void Add(Shortage next)
        {
            Spans = [.. Spans.Union(next.Spans)];
            Deviating = [.. Deviating.Union(next.Deviating)];
            Missing = next.Missing.Count > Missing.Count ? next.Missing : Missing;
        }
    }
}
