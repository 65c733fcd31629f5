using Parapet.Core.Nets;
using static Parapet.Core.Nets.NetExpression;

namespace Parapet.Core.Permits.Composition;

/// <summary>
/// The Detector template (Montecchi et al., Figure 7) for the items of one detection. Where several must see the event,
/// two places count their votes up to the number that is needed, so that no combination of detectors is ever listed.
/// </summary>
internal sealed class DetectorTemplate
{
    private readonly Detection detection;
    private readonly EventPlaces target;
    private readonly NetExpression isInPlay;
    private readonly PlaceChange[] seenLate;
    private readonly PlaceChange[] seenOnTime;
    private readonly List<Activity> resetsOfVotes = [];

    public DetectorTemplate(Detection detection, EventPlaces target, NetExpression isInPlay)
    {
        this.detection = detection;
        this.target = target;
        this.isInPlay = isInPlay;
        if (detection.Votes == 1)
        {
            seenLate = [target.Late.Becomes(1)];
            seenOnTime = [target.OnTime.Becomes(1)];
        }
        else
        {
            seenLate = Vote($"votes on {target.Name}", target.Late);
            seenOnTime = [.. seenLate, .. Vote($"votes in time on {target.Name}", target.OnTime)];
        }
    }

    /// <summary>
    /// One try, at the instant of the event. Once the event is detected on time, further tries could change nothing.
    /// </summary>
    public Subnet For(ComponentPlaces component)
    {
        var name = $"{component.Name} on {target.Name}";
        var oneShot = new NetPlace($"try of {name}", 1);
        List<ActivityCase> cases = [new(bits => 1 - component.Chances(detection, bits).AtAll) { Severity = 2 }];
        if (detection.In.Any(chance => chance.OnTime.Value + chance.Late.Value > 0))
        {
            cases.Add(new(bits => component.Chances(detection, bits).Late, seenLate) { Severity = 1 });
        }

        if (detection.In.Any(chance => chance.OnTime.Value > 0))
        {
            cases.Add(new(bits => component.Chances(detection, bits).OnTime, seenOnTime));
        }

        var gate = new InputGate(
            All(Not(target.Settled), Not(target.OnTime), oneShot, target.Occurred, isInPlay),
            oneShot.Becomes(0)
        );
        List<Activity> activities =
        [
            new($"detection by {name}", gate)
            {
                Priority = (int)FiringTurn.Detect,
                Selector = component.Modes,
                Cases = cases,
            },
        ];
        if (target.Recurs)
        {
            activities.Add(
                Templates.Instant(
                    $"reset of {name}",
                    FiringTurn.Equipment,
                    All(Not(oneShot), Not(target.Occurred)),
                    oneShot.Becomes(1)
                )
            );

            // The first detector's subnet holds what they all share.
            activities.AddRange(resetsOfVotes);
            resetsOfVotes.Clear();
        }

        return new Subnet(nameof(Template.Detector), name, activities);
    }

    // One more vote. The last one that is needed marks the event as detected, and is not counted.
    private PlaceChange[] Vote(string name, NetPlace detected)
    {
        var votes = new NetPlace(name);
        var most = detection.Votes - 1;
        resetsOfVotes.Add(
            Templates.Instant(
                $"reset of {name}",
                FiringTurn.Equipment,
                All(Not(target.Occurred), votes),
                votes.Becomes(0)
            )
        );
        return
        [
            votes.Becomes(Map(votes, count => Math.Min(most, count + 1))),
            detected.Becomes(1, when: Map(votes, count => count == most ? 1 : 0)),
        ];
    }
}
