using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Parapet.Benchmarks.Harness;
using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.OpenPsa;
using Parapet.Workspace.FaultTrees;

namespace Parapet.Benchmarks.FaultTrees;

/// <summary>Runs Parapet and SCRAM on Open-PSA files.</summary>
internal static partial class TreeRuns
{
    // A run that is shorter than this is made three times, and the median is taken.
    private const double RepeatedBelow = 1.5;

    public static Timing Parapet(string program, string path, params string[] options) =>
        Run(program, ["fta", path, "--json", .. options]);

    public static Timing Scram(string path, params string[] options) => Run("scram", [path, "--bdd", .. options]);

    /// <summary>The first number that a result has under this key; null if it has none.</summary>
    public static double? Number(Timing run, string key)
    {
        // Only the start of a long result is kept.
        var json = new Utf8JsonReader(System.Text.Encoding.UTF8.GetBytes(run.Output), isFinalBlock: false, default);
        while (json.Read())
        {
            if (json.TokenType == JsonTokenType.PropertyName && json.ValueTextEquals(key) && json.Read())
            {
                return json.TokenType == JsonTokenType.Number ? json.GetDouble() : null;
            }
        }

        return null;
    }

    public static double ProbabilityOfScram(Timing run) =>
        double.Parse(ScramProbability().Match(run.Output).Groups[1].Value, CultureInfo.InvariantCulture);

    /// <summary>
    /// The seconds that the probabilities take in this process, with the model read and the code compiled.
    /// </summary>
    public static double SolverSeconds(string path)
    {
        var model = TreeModel.Open([path], new ReadingOptions(), new Notes());
        var options = new AnalysisOptions { ProbabilityOnly = true };
        return Timing.OfWork(() => model.Analyse(options, new Notes(), AnalysisContext.Default), repeats: 3);
    }

    /// <summary>The model with the inputs of every gate, and its events, in a random order.</summary>
    public static string Shuffled(string file, long seed)
    {
        var document = XDocument.Load(file);
        var random = new SeededRandom(seed);
        var lists = document
            .Descendants()
            .Where(each => each.Name.LocalName is "and" or "or" or "atleast" or "model-data");
        foreach (var list in lists.ToList())
        {
            var children = list.Elements().OrderBy(_ => random.Uniform()).ToList();
            list.RemoveNodes();
            list.Add(children);
        }

        return document.ToString();
    }

    private static Timing Run(string program, string[] arguments)
    {
        List<Timing> runs = [Timing.OfProcess(program, arguments)];
        while (runs.Count < 3 && runs[0].Seconds < RepeatedBelow)
        {
            runs.Add(Timing.OfProcess(program, arguments));
        }

        return runs.TrueForAll(run => run.ExitCode == 0)
            ? runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2)
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed.");
    }

    [GeneratedRegex("<sum-of-products[^>]* probability=\"([^\"]+)\"")]
    private static partial Regex ScramProbability();
}
