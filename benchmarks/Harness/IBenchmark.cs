namespace Parapet.Benchmarks.Harness;

/// <summary>A measurement that prints Markdown. Every class that implements this is offered by name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    /// <summary>What it measures, and its options.</summary>
    string Description { get; }

    void Run(Bench bench);
}
