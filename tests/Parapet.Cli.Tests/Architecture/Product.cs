using System.Reflection;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Assembly = System.Reflection.Assembly;
using Type = System.Type;

namespace Parapet.Cli.Tests.Architecture;

/// <summary>The compiled product, as the tests of its architecture see it.</summary>
internal static class Product
{
    /// <summary>Each uses only those before it.</summary>
    public static IReadOnlyList<Assembly> Projects { get; } =
    [
        .. new[]
        {
            "Parapet.Core",
            "Parapet.Formats",
            "Parapet.Workspace",
            "Parapet.Reports",
            "Parapet.Desk",
            "parapet",
        }.Select(Assembly.Load),
    ];

    public static ArchUnitNET.Domain.Architecture Model { get; } =
        new ArchLoader().LoadAssemblies([.. Projects]).Build();

    /// <summary>The types that people wrote.</summary>
    public static IEnumerable<Type> Types =>
        Projects
            .SelectMany(project => project.GetTypes())
            .Where(type =>
                type.Namespace?.StartsWith("Parapet.", StringComparison.Ordinal) == true
                && !type.FullName.Contains('<')
                && !type.Namespace.Contains(".Migrations")
                && type.GetCustomAttribute<System.CodeDom.Compiler.GeneratedCodeAttribute>() is null
            );

    public static bool IsIn(this IType type, string space) =>
        $"{type.Namespace?.FullName}.".StartsWith($"Parapet.{space}.", StringComparison.Ordinal);

    /// <summary>The source files under a folder of the repository.</summary>
    public static List<string> Sources(string folder)
    {
        var files = Directory
            .GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Split(Path.DirectorySeparatorChar).Intersect(["obj", "bin", "Migrations"]).Any())
            .ToList();
        Assert.NotEmpty(files);
        return files;
    }

    public static void AssertNone(IEnumerable<string> faults)
    {
        var found = faults.Distinct().Order(StringComparer.Ordinal).ToList();
        Assert.True(found.Count == 0, string.Join('\n', found));
    }
}
