using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Sil;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Functions;

/// <summary>
/// A subsystem's keys, with those of all that holds it: other subsystems, the function and the study's defaults. It
/// notes each key that is used, so that none can be accepted and then ignored in silence.
/// </summary>
internal sealed class KeyScope
{
    private readonly HashSet<Node> used = [];
    private readonly KeyScope? function;

    // These two are kept for a whole function. A chain is read once for each of its channels.
    private readonly Dictionary<Node, KeyScope> scopes;
    private readonly List<Warning> warnings;

    private KeyScope(Node node, KeyScope? outer, bool isFunction)
    {
        Node = node;
        Outer = outer;
        function = isFunction ? this : outer?.function;
        scopes = isFunction || outer is null ? [] : outer.scopes;
        warnings = isFunction || outer is null ? [] : outer.warnings;
        scopes[node] = this;
    }

    public Node Node { get; }

    /// <summary>Null for the defaults.</summary>
    public KeyScope? Outer { get; }

    /// <summary>Whether it is a subsystem or a channel, and neither the function nor the defaults.</summary>
    public bool IsSubsystem => function is not null && function != this;

    /// <summary>Of a subsystem that has been read, or is being read.</summary>
    public Voting Voting { get; set; } = Voting.Single;

    /// <summary>Which of its identical channels is being read, from 0.</summary>
    public int Channel { get; set; }

    /// <summary>The β that links state within its diverse channels.</summary>
    public List<LinkBeta> LinkBetas { get; } = [];

    /// <summary>Where it is written.</summary>
    public Place Place => Node.Key.Length > 0 ? Node.KeyPlace : Node.Place;

    /// <summary>The warnings about its function so far.</summary>
    public IReadOnlyList<Warning> Warnings => warnings;

    /// <summary>It and the subsystems that hold it, from the inside out.</summary>
    public IEnumerable<KeyScope> Subsystems
    {
        get
        {
            for (var scope = this; scope is { IsSubsystem: true }; scope = scope.Outer)
            {
                yield return scope;
            }
        }
    }

    /// <summary>Keeps <see cref="UnusedKeys"/> from warning of a value a second time, without the reason.</summary>
    public static void MarkAsExplained(Node value)
    {
        foreach (var node in value.AndDescendants())
        {
            _ = node.Text;
        }
    }

    public static KeyScope OfDefaults(Node defaults) => new(defaults, null, isFunction: false);

    public KeyScope OfFunction(Node node) => new(node, this, isFunction: true);

    public KeyScope Inner(Node node) => scopes.GetValueOrDefault(node) ?? new KeyScope(node, this, isFunction: false);

    /// <summary>Its own value of a key, which then counts as used.</summary>
    public Node? Own(string key)
    {
        var value = Node[key];
        if (value is not null)
        {
            used.Add(value);
        }

        return value;
    }

    /// <summary>The value of the nearest scope that has the key, which then counts as used.</summary>
    public Node? Inherited(string key) => HolderOf(key)?.Own(key);

    /// <summary>The same without counting it as used.</summary>
    public Node? Peek(string key) => HolderOf(key)?.Node[key];

    /// <summary>The value among the study's defaults, which then counts as used.</summary>
    public Node? Default(string key) => Outer is null ? Own(key) : Outer.Default(key);

    public KeyScope? HolderOf(string key) => Node[key] is not null ? this : Outer?.HolderOf(key);

    public bool IsUsed(Node entry) => used.Contains(entry);

    /// <summary>Says how something unclear was read, and what to write instead.</summary>
    public void WarnOfCautiousReading(Node about, string message) =>
        Warn(DeviceWarnings.ReadCautiously, about, message);

    public void Warn(string code, Node about, string message)
    {
        var place = about.Key.Length > 0 ? about.KeyPlace : about.Place;
        var warning = new Warning(code, (function ?? this).Node.Key, $"{about.Path}: {message}") { Place = place };
        if (!warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }

    /// <summary>Warns of each key that nothing has used, in it and in all that it holds.</summary>
    public void WarnOfUnusedKeys()
    {
        foreach (var scope in scopes.Values)
        {
            foreach (var entry in scope.Node.Entries)
            {
                if (!scope.IsUsed(entry))
                {
                    var reason = scope.Outer is null ? "nothing in the study takes this default" : WhyUnused(entry.Key);
                    Warn(UnusedKeys.Code, entry, $"this has no effect, since {reason}.");
                    MarkAsExplained(entry);
                }
            }
        }
    }

    private static string WhyUnused(string key) =>
        key switch
        {
            "beta" or "beta_checklist" or "stagger" =>
                "there is one channel here; write the 'voting' if there are more",
            "beta_d" or "ccf" => "it needs a vote of several channels with a 'beta', and 'ccf' a redundant one",
            "trip" => "no device that takes it fails high or low",
            "solver_detects" => "no device that takes it fails out of range or has diagnostics",
            "on_detected_failure" => "no sensor or logic solver that takes it has detected dangerous failures",
            "tests_reveal_wear_out" => "no device that takes it has a 'wear_out'",
            "mission_time" => "what holds it is renewed sooner; remove that mission_time if this part stays in service",
            "coverage" => "no plan names a 'test' of its device",
            "name" => "a subsystem is named by its key",
            "last_tested" => "no test takes it",
            _ => "everything that it holds states its own",
        };
}
