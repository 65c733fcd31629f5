namespace Parapet.Formats.Studies;

/// <summary>A set of places in a study.</summary>
/// <param name="Text">
/// Keys joined by dots, without list indices. <c>*</c> is any key, <c>**</c> any number of keys, and <c>a|b</c> either.
/// </param>
internal sealed record KeyPattern(string Text)
{
    private readonly string[][] steps = [.. Text.Split('.').Select(step => step.Split('|'))];

    public bool Matches(IReadOnlyList<string> keys) => Matches(keys, key: 0, step: 0);

    private bool Matches(IReadOnlyList<string> keys, int key, int step)
    {
        if (step == steps.Length || key == keys.Count)
        {
            return step == steps.Length && key == keys.Count;
        }

        if (steps[step][0] == "**")
        {
            return Matches(keys, key, step + 1) || Matches(keys, key + 1, step);
        }

        return (steps[step][0] == "*" || steps[step].Contains(keys[key])) && Matches(keys, key + 1, step + 1);
    }
}
