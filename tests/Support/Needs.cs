namespace Parapet.Tests.Support;

/// <summary>
/// Skips a test that needs something which this machine lacks. In CI nothing may skip, so there it fails.
/// </summary>
internal static class Needs
{
    /// <summary>The full path of a program on the PATH.</summary>
    public static string Program(string name)
    {
        var found = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => new[] { Path.Combine(folder, name), Path.Combine(folder, name + ".exe") })
            .FirstOrDefault(File.Exists);
        That(found is not null, $"{name} is not installed");
        return found;
    }

    public static void That(bool present, string reasonIfNot)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("CI") != "true", reasonIfNot);
        Assert.SkipUnless(present, reasonIfNot);
    }
}
