namespace Parapet.Tests.Support;

/// <summary>Finds the files of the checkout that the tests run in.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The full path of a file or folder, given from the root with forward slashes.</summary>
    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    /// <summary>Checks that a generated file is current. With PARAPET_UPDATE=1 it is written anew first.</summary>
    public static void AssertGenerated(string relative, string expected)
    {
        var path = PathOf(relative);
        if (Environment.GetEnvironmentVariable("PARAPET_UPDATE") == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.True(
            File.Exists(path) && File.ReadAllText(path).ReplaceLineEndings() == expected.ReplaceLineEndings(),
            $"{relative} is out of date; run the tests with PARAPET_UPDATE=1 to write it anew."
        );
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Parapet.slnx")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
