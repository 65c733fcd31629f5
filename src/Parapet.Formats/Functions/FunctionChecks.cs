using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;

namespace Parapet.Formats.Functions;

/// <summary>What can be wrong with a function whose subsystems are each sound.</summary>
internal static class FunctionChecks
{
    /// <exception cref="LimitException">It has an absurd number of tests or of shared items.</exception>
    public static List<Problem> Problems(SafetyFunction function)
    {
        CheckLimits(function);
        var problems = new List<Problem>();
        var firstUses = new Dictionary<string, Item>();
        foreach (var item in function.Items)
        {
            problems.AddRange(NeverRenewed(item, function));
            if (item.SharedAs is { } name && !firstUses.TryAdd(name, item) && !item.IsLike(firstUses[name]))
            {
                problems.Add(UnlikeUse(item, firstUses[name], function));
            }

            if (function.Demand == DemandMode.High && item.Device.Device.ConstantPfd > 0)
            {
                problems.Add(
                    new Problem(
                        item.Place,
                        $"functions.{function.Name}: high demand is judged on the PFH, and only a PFD is known for "
                            + $"{item.Device.Name}; give it rates, with its PFH as du, or its pfd_test_interval"
                    )
                );
            }
        }

        return problems;
    }

    private static IEnumerable<Problem> NeverRenewed(Item item, SafetyFunction function)
    {
        const string remedy = "give the device a useful_life, or the function a mission_time";
        foreach (var part in item.Device.Device.Parts.Where(part => item.RenewalOf(part, function) is null))
        {
            if (item.SharesIn(function).Any(share => share.Tests.Length == 0 && ReferenceEquals(share.Part, part)))
            {
                yield return new(
                    item.Place,
                    $"functions.{function.Name}: no test reveals some dangerous failures of {part.Name}, and "
                        + $"nothing says when it is renewed; add a test with a coverage of 100%, {remedy}"
                );
            }
            else if (part.WearOut is not null)
            {
                yield return new(
                    item.Place,
                    $"functions.{function.Name}: {part.Name} wears out, and nothing says when it is renewed; {remedy}"
                );
            }
        }
    }

    private static Problem UnlikeUse(Item use, Item first, SafetyFunction function) =>
        new(
            use.Place,
            $"functions.{function.Name}: the item {Words.Quote(use.SharedAs!)} has another device, trip, test plan or "
                + $"repair here than on line {first.Place.Line}; it is one physical thing, so write the same in both "
                + "places"
        );

    private static void CheckLimits(SafetyFunction function)
    {
        var life = function.Life()?.Hours;
        foreach (var item in function.Items)
        {
            if (item.Tests.FirstOrDefault(test => life / test.Every.Hours > FunctionLimits.MostTicks) is { } test)
            {
                throw new LimitException(
                    item.Place,
                    $"functions.{function.Name}: a test every {test.Every} for "
                        + $"{Duration.FromHours(life ?? 0)} is over the limit of "
                        + $"{Words.Count(FunctionLimits.MostTicks, "test")}; check the "
                        + "units, or count what it reveals as detected (dd)"
                );
            }
        }

        var tangled = function.Subsystems.FirstOrDefault(one =>
            Item.RepeatedAmong(one.Items).Count > FunctionLimits.MostRepeatedItems
        );
        if (tangled is not null)
        {
            throw new LimitException(
                tangled.Place,
                $"functions.{function.Name}: more than {FunctionLimits.MostRepeatedItems} items stand "
                    + $"in several channels of {tangled.Name}, which is the limit; model it as a fault tree, with "
                    + "'parapet fta'"
            );
        }
    }
}
