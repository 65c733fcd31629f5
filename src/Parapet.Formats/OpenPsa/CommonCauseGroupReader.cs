using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>Reads a common-cause group.</summary>
internal static class CommonCauseGroupReader
{
    // Published factors are rounded.
    private const double SumTolerance = 1e-3;

    /// <summary>In the order of <see cref="CommonCauseModel"/>.</summary>
    private static readonly string[] Models = ["beta-factor", "MGL", "alpha-factor", "phi-factor"];

    public static IEnumerable<Element> Members(Element group) =>
        Parts(group)
            .Members.Expect(2, int.MaxValue, "basic events")
            .Select(member =>
                member.Tag == "basic-event" ? member : throw member.Unexpected("in <members>", ["basic-event"])
            );

    public static CommonCauseGroup Read(Definition group, ExpressionReader expressions, Notes notes)
    {
        var element = group.Element;
        var written = group.Element.Required("model");
        var model = Array.IndexOf(Models, written) is >= 0 and var index
            ? (CommonCauseModel)index
            : throw element.Refuse(
                $"{Words.Quote(written)} is not a common-cause model; {Spelling.Hint(written, Models)}"
            );
        string[] members =
        [
            .. Members(element).Select(member => new Definition(member, group.Scope, group.IsPrivate).Id),
        ];
        var (_, distribution, list) = Parts(element);
        var factors = InLevelOrder(
                list.Tag == "factor" ? [list] : list.Expect(1, int.MaxValue, "factors"),
                model,
                members.Length
            )
            .Select(factor => expressions.Read(factor.Only("expression"), group.Scope))
            .ToList();
        var values = factors.ConvertAll(factor => ExpressionProgram.ConstantValue(factor, "a common-cause factor"));
        if (!values.TrueForAll(value => value is >= 0 and <= 1))
        {
            throw list.Refuse("a common-cause factor is a fraction; write each from 0 to 1");
        }

        if (
            (model == CommonCauseModel.PhiFactor && Math.Abs(values.Sum() - 1) > SumTolerance)
            || (model == CommonCauseModel.AlphaFactor && values.Sum() == 0)
        )
        {
            throw list.Refuse($"the factors add up to {Words.Number(values.Sum(), 6)}; they must add up to 1");
        }

        if (model == CommonCauseModel.AlphaFactor && Math.Abs(values.Sum() - 1) > SumTolerance)
        {
            notes.Warn(
                "common-cause-sum",
                group.Id,
                $"Its alpha factors add up to {Words.Number(values.Sum(), 6)}, and are scaled to 1. Check that they "
                    + "start at level 1."
            );
        }

        var total = expressions.Read(distribution.Only("expression"), group.Scope);
        var read = new CommonCauseGroup(group.Id, model, members, total, factors, element.Place);
        if (read.HighestLevel < members.Length)
        {
            notes.Warn(
                "common-cause-levels",
                group.Id,
                $"Its factors stop at level {read.HighestLevel}, so no cause fails more members than that. This is "
                    + "optimistic if one can."
            );
        }

        return read;
    }

    private static (Element Members, Element Distribution, Element Factors) Parts(Element group) =>
        group.Children
            is [
            { Tag: "members" } members,
            { Tag: "distribution" } distribution,
            { Tag: "factor" or "factors" } factors,
            ]
            ? (members, distribution, factors)
            : throw group.Refuse(
                "a common-cause group holds <members>, <distribution> and <factors> (or one <factor>), in this order"
            );

    private static IEnumerable<Element> InLevelOrder(
        IReadOnlyList<Element> factors,
        CommonCauseModel model,
        int members
    )
    {
        var first = model switch
        {
            CommonCauseModel.BetaFactor => members,
            CommonCauseModel.MultipleGreekLetters => 2,
            _ => 1,
        };
        var byLevel = new SortedList<int, Element>();
        var level = first - 1;
        foreach (var factor in factors)
        {
            level =
                factor.Tag != "factor" ? throw factor.Unexpected("in <factors>", ["factor"])
                : factor["level"] is null ? level + 1
                : factor.WholeNumber("level");
            if (level < first || level > Math.Min(members, first + factors.Count - 1) || !byLevel.TryAdd(level, factor))
            {
                throw factor.Refuse(
                    first == members
                        ? $"this model takes one factor, at level {members}, the number of members"
                        : $"level {level} does not fit; give each level once, from {first} up to at most {members}, "
                            + "with none left out"
                );
            }
        }

        return byLevel.Values;
    }
}
