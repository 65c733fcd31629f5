using System.Text.RegularExpressions;

namespace Parapet.Cli.Tests.Architecture;

/// <summary>Holds the rules that keep the code easy to check.</summary>
public class ReadingTests
{
    private const int Width = 120;

    [Fact]
    public void No_line_is_over_120_columns() =>
        Product.AssertNone(
            from folder in new[] { "src", "tests", "benchmarks" }
            from file in Product.Sources(folder)
            from line in File.ReadLines(file).Index()
            where line.Item.Length > Width
            select $"{Shown(file)}:{line.Index + 1}"
        );

    [Fact]
    public void No_statement_stacks_conditionals() =>
        Product.AssertNone(
            from file in Product.Sources("src")
            let code = Regex.Replace(File.ReadAllText(file), """//.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\]|\\.)'""", "")
            from statement in code.Split(';')
            where Regex.Count(statement, @"\s\?\s") > 1
            select $"{Shown(file)}: {Regex.Replace(statement.Trim(), @"\s+", " ")[..40]}"
        );

    [Fact]
    public void No_type_name_means_two_things() =>
        Product.AssertNone(
            from type in Product.Types
            group type.FullName by type.Name into same
            where same.Count() > 1
            select string.Join(" and ", same)
        );

    [Fact]
    public void The_core_names_no_flag_or_command() =>
        Product.AssertNone(
            from file in Product.Sources("src/Parapet.Core")
            from line in File.ReadLines(file).Index()
            where Regex.IsMatch(line.Item, @"[\s""'>]--[a-z]+[a-z-]{2}|'parapet [a-z]")
            select $"{Shown(file)}:{line.Index + 1}"
        );

    private static string Shown(string file) => Path.GetRelativePath(Repository.Root, file);
}
