namespace Parapet.Core.Sil;

/// <summary>One use of a device in a function.</summary>
/// <param name="Item">The device and its tests.</param>
/// <param name="Subsystem">The function's subsystem that it stands in.</param>
/// <param name="Path">Such as "sensors/2".</param>
/// <param name="Tags">Its own tags, or else those of the nearest channel or vote that holds it and has some.</param>
internal sealed record InstalledItem(Item Item, Subsystem Subsystem, string Path, IReadOnlyList<string> Tags)
{
    public static void Collect(
        Channel channel,
        Subsystem top,
        string path,
        IReadOnlyList<string> outerTags,
        List<InstalledItem> found
    )
    {
        var tags = channel.Tags.Count > 0 ? channel.Tags : outerTags;
        if (channel is not Subsystem vote)
        {
            found.Add(new InstalledItem((Item)channel, top, path, tags));
            return;
        }

        foreach (var inner in vote.Channels)
        {
            Collect(
                inner,
                top,
                vote is { Channels.Count: 1, IsSeries: false } ? path : $"{path}/{inner.Name}",
                tags,
                found
            );
        }
    }
}
