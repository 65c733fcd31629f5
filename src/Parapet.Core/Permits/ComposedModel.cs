namespace Parapet.Core.Permits;

internal sealed record TemplateInstance(Template Template, string Name);

/// <summary>One instance sets a place that another reads. Both are given by their index.</summary>
internal readonly record struct InstanceLink(int From, int To);

/// <summary>The instances of the templates in a permit's net, and their links (Montecchi et al., Figure 12).</summary>
internal sealed record ComposedModel(IReadOnlyList<TemplateInstance> Instances, IReadOnlyList<InstanceLink> Links);
