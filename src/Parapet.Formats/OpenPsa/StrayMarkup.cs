using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Finds what the readers would pass over: attributes that none of them asks for, elements inside a reference, and
/// unknown or unsupported elements in a rule, branch or condition that no path takes.
/// </summary>
internal sealed class StrayMarkup(Problems problems, Notes notes)
{
    private readonly HashSet<string> warned = [];

    public void Check(Element root)
    {
        foreach (var element in root.Descendants())
        {
            if (Vocabulary.AttributesOf(element.Tag) is not { } known)
            {
                Keep(element.Unexpected("in Open-PSA", Vocabulary.Tags));
            }
            else if (element.Children is [var child, ..] && Vocabulary.HoldsNothing(element.Tag))
            {
                Keep(
                    child.Refuse(
                        $"<{element.Tag}> holds nothing, so this <{child.Tag}> would have no effect; move or remove it"
                    )
                );
            }
            else
            {
                CheckAttributes(element, known);
            }
        }
    }

    private void CheckAttributes(Element element, string[] known)
    {
        for (var i = 0; i < element.AttributeCount; i++)
        {
            // Those with a prefix belong to XML itself, or to another vocabulary.
            var name = element.AttributeName(i);
            if (Array.IndexOf(known, name) >= 0 || name == "xmlns" || name.Contains(':'))
            {
                continue;
            }

            var takes = known.Length == 0 ? "no attributes" : $"only {Words.List(known)}";
            if (name is "min" or "max" or "value" or "unit" or "level" or "state")
            {
                Keep(
                    element.Refuse(
                        $"{name}=\"…\" would have no effect on <{element.Tag}>, which takes {takes}; move or remove it"
                    )
                );
            }
            else if (warned.Add($"{element.Tag} {name}"))
            {
                notes.Warn(
                    "attribute-ignored",
                    element.Place.ToString(),
                    $"The attribute {Words.Quote(name)} has no effect on <{element.Tag}>, here or further on. It takes "
                        + $"{takes}.",
                    element.Place
                );
            }
        }
    }

    private void Keep(InputException refusal) => problems.Add(refusal.Problems[0]);
}
