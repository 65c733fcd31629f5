using System.Text;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Formats.Drafts;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Plants;

/// <summary>The chains of a plant, laid out for a review meeting.</summary>
internal static class ChainReport
{
    private static readonly Block[] Methods =
    [
        new Paragraph(
            "A chain runs from a failure, a deviation from outside or another ordered event to an ordered event. Its "
                + "causal order is "
                + "the order that it reaches when every loop works, and its limiting order the one that it reaches "
                + "when all fail. "
                + "\"Could add\" is the frequency of its cause times the probability that a hazard follows if no loop "
                + "can hold it."
        ),
    ];

    public static IReadOnlyList<AreaResult> Of(ChainReview review) =>
        [
            new("chains", review.Events, [], () => new Chapter("Cause chains", [.. Blocks(review)], () => [], Methods)),
            new("questions", review.Questions, [], () =>
                new Chapter("Questions for a review", [.. QuestionBlocks(review)], () => [], [])
            ),
        ];

    public static Table Questions(string hazard, IReadOnlyList<ReviewQuestion> questions) =>
        new(
            $"{hazard}: {Words.Count(questions.Count, "question")}",
            ["Question", "At stake (/y)", "Rule under", "With via"],
            questions.Select(
                Cell[] (question) =>
                    [
                        question.Text,
                        PlantReport.PerYear(question.AtStake),
                        question.Event,
                        string.Join("; ", question.Via),
                    ]
            ),
            "Answer each with a rule whose 'causal' is the number of orders of loops that cannot cope: 0 if the first "
                + "can."
        );

    /// <summary>
    /// A rule for each first step of an unreviewed chain, the weightiest first. Pasted as they stand, they err on the
    /// safe side.
    /// </summary>
    public static string Rules(ChainReview review)
    {
        var text = new StringBuilder("  orders:\n");
        foreach (var (name, ordered) in review.Events.Where(each => each.Value.UnreviewedChains > 0))
        {
            text.Append("    ").Append(YamlText.Scalar(name)).Append(":\n");
            foreach (
                var via in ordered
                    .Chains.Where(chain => chain.Status == ChainStatus.Unreviewed)
                    .Select(chain => chain.Via)
                    .Distinct()
            )
            {
                text.Append("      - {via: ")
                    .Append(YamlText.Scalar(via))
                    .Append(", causal: ")
                    .Append(ordered.HighestOrder)
                    .Append("}\n");
            }
        }

        return text.ToString().TrimEnd();
    }

    private static Cell ReasonOf(CauseChain chain) =>
        new Cell(chain.Reason).In(chain.Status == ChainStatus.Unreviewed ? Tone.Caution : Tone.Plain);

    private static IEnumerable<Block> QuestionBlocks(ChainReview review)
    {
        var open = review.Questions.Where(hazard => hazard.Value.Count > 0).ToList();
        return open.Count == 0
            ? [new Paragraph("No hazard has an open question.")]
            : open.Select(hazard => Questions(hazard.Key, hazard.Value));
    }

    private static IEnumerable<Block> Blocks(ChainReview review)
    {
        if (review.Events.Count == 0)
        {
            yield return new Paragraph(
                "The plant has no loops, so no event has orders and there is nothing to review."
            );
            yield break;
        }

        foreach (var (name, ordered) in review.Events)
        {
            var orders = ordered.Protection.Select(
                (loops, at) => $"{at + 1} is {(loops.Count == 0 ? "not protected" : $"beyond {Words.List(loops)}")}"
            );
            yield return new Table(
                $"{name}: {Words.Count(ordered.ChainCount, "chain")}, {Words.Number(ordered.UnreviewedChains)} "
                    + "unreviewed",
                ["Chain", "Causal", "Limiting", "Why", "Could add (/y)"],
                ordered.Chains.Select(chain =>
                    new[]
                    {
                        chain.Text,
                        chain.Causal is null ? "invalid" : Cell.Count(chain.Causal),
                        Cell.Count(chain.Limiting),
                        ReasonOf(chain),
                        PlantReport.PerYear(chain.CouldAdd),
                    }
                ),
                $"Order {string.Join("; ", orders)}."
            );
        }

        if (review.Events.Values.Any(ordered => ordered.UnreviewedChains > 0))
        {
            yield return new Section(
                "Rules to paste under 'plant'",
                [
                    new Paragraph(
                        "Put them after any rules that an event has already. Each gives the highest order, so no loop "
                            + "is credited. "
                            + "Lower it where the loops can cope: 0 if the first one can."
                    ),
                    new Listing(Rules(review)),
                ]
            );
        }
    }
}
