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
        Part(group, "members")
            .Expect(2, int.MaxValue, "basic events")
            .Select(member =>
                member.Tag == "basic-event" ? member : throw member.Unexpected("in <members>", ["basic-event"])
            );

    public static CommonCauseGroup Read(
        Definition group,
        ExpressionReader expressions,
        DataSetting setting,
        Notes notes
    )
    {
        var element = group.Element;
        var written = group.Element.Required("model");
        if (!Models.Contains(written))
        {
            throw element.Refuse(
                $"{Words.Quote(written)} is not a common-cause model; {Spelling.Hint(written, Models)}"
            );
        }

        var model = (CommonCauseModel)Array.IndexOf(Models, written);
        string[] members =
        [
            .. Members(element).Select(member => new Definition(member, group.Scope, group.IsPrivate).Id),
        ];
        var list = Part(element, "factors");
        var factors = InLevelOrder(
                list.Tag == "factor" ? [list] : list.Expect(1, int.MaxValue, "factors"),
                model,
                members.Length
            )
            .Select(factor => expressions.ReadNumber(factor.Only("expression"), group.Scope, setting))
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
                    + "start at level 1.",
                element.Place
            );
        }

        var total = expressions.ReadNumber(Part(element, "distribution").Only("expression"), group.Scope, setting);
        var read = new CommonCauseGroup(group.Id, model, members, total, factors, element.Place);
        if (read.HighestLevel < members.Length)
        {
            notes.Warn(
                "common-cause-levels",
                group.Id,
                $"Its factors stop at level {read.HighestLevel}, so no cause fails more members than that. This is "
                    + "optimistic if one can.",
                element.Place
            );
        }

        if (model == CommonCauseModel.PhiFactor && values.Take(members.Length - 1).Skip(1).Any(value => value > 0))
        {
            notes.Warn(
                "phi-factor-ambiguous",
                group.Id,
                "Each subset of its members gets the whole factor of its level, as in SCRAM, so a member fails more "
                    + "often "
                    + "than its distribution says. The specification shares a factor among the subsets, which is "
                    + "lower.",
                element.Place
            );
        }

        return read;
    }

    // The specification's schema and its example give the three parts in different orders.
    private static Element Part(Element group, string tag) =>
        group.Children.Where(part => part.Tag == tag || (tag == "factors" && part.Tag == "factor")).ToList()
            is [var only]
        && group.Children.Count == 3
            ? only
            : throw group.Refuse(
                "a common-cause group holds <members>, <distribution> and <factors> (or one <factor>), each once"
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
            if (factor.Tag != "factor")
            {
                throw factor.Unexpected("in <factors>", ["factor"]);
            }

            level = factor["level"] is null ? level + 1 : factor.WholeNumber("level");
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
