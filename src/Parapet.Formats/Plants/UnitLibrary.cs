using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants;

/// <summary>The types of units and items that a study can use: the built-in ones, and its own.</summary>
internal sealed class UnitLibrary
{
    private const string FileName = "unit-library.yaml";
    private const int MostLineage = 20;

    // The first release did not have these, so a study may have its own type of such a name. Its own then holds.
    private static readonly string[] Replaceable =
    [
        "three-phase-separator",
        "reactor",
        "condenser",
        "reboiler",
        "air-cooler",
        "firebox",
        "flare",
        "vacuum-breaker",
        "bursting-disc",
        "flame-arrester",
    ];

    private static readonly Lazy<UnitLibrary> BuiltInTypes = new(ReadBuiltIn);

    private UnitLibrary() { }

    public static UnitLibrary BuiltIn => BuiltInTypes.Value;

    public Catalogue<UnitType> Units { get; } = new("unit type");

    public Catalogue<ItemType> Items { get; } = new("item type");

    /// <summary>The built-in types and those under the node.</summary>
    public static UnitLibrary With(Node? types)
    {
        if (types is null)
        {
            return BuiltIn;
        }

        var library = new UnitLibrary();
        bool IsKept(string name) => !Replaceable.Contains(name) || types[name] is null;
        foreach (var type in BuiltIn.Units.All.Where(type => IsKept(type.Name)))
        {
            library.Units.Add(type.Name, type);
        }

        foreach (var type in BuiltIn.Items.All.Where(type => IsKept(type.Name)))
        {
            library.Items.Add(type.Name, type);
        }

        foreach (var taken in types.Entries.Where(entry => library.Has(entry.Key)))
        {
            taken.RefuseKey(
                $"{Words.Quote(taken.Key)} is a built-in type; choose another name, and write 'extends: {taken.Key}' "
                    + "to add to it"
            );
        }

        library.AddAll(types);
        return library;
    }

    private static UnitLibrary ReadBuiltIn()
    {
        var (library, problems) = (new UnitLibrary(), new Problems());
        var types = YamlReader.Read(InputFile.BuiltIn(FileName).ReadText(), FileName, problems);
        UnitTypeShape.All.Check(types);
        library.AddAll(types);
        problems.ThrowIfAny();
        return library;
    }

    private bool Has(string name) => Units.Has(name) || Items.Has(name);

    private void AddAll(Node types)
    {
        foreach (var type in types.Entries)
        {
            Add(type, types, depth: 0);
        }
    }

    // A type may extend one that is written after it.
    private void Add(Node type, Node types, int depth)
    {
        var parent = type["extends"];
        if (!Has(type.Key) && parent is { IsSound: true } && !Has(parent.Text) && types[parent.Text] is { } later)
        {
            if (depth < MostLineage)
            {
                Add(later, types, depth + 1);
            }
            else
            {
                parent.Refuse($"these types extend one another in a circle, or over {MostLineage} deep");
            }
        }

        if (Has(type.Key))
        {
            return;
        }

        if (Tags.IsOneWord(type) && (type["modes"] is not null || Items.Has(parent?.Text ?? "")))
        {
            var inherited = parent is null || !type.IsSound ? null : Items.Find(parent);
            Items.Add(type.Key, type.IsSound ? ReadItem(type, inherited) : null);
        }
        else
        {
            var inherited = parent is null || !type.IsSound ? null : Units.Find(parent);
            Units.Add(type.Key, type.IsSound ? ReadUnit(type, inherited) : null);
        }
    }

    private static ItemType? ReadItem(Node type, ItemType? parent)
    {
        Misplaced.Refuse(
            type,
            "a type with 'modes' is an item in a line",
            "ports",
            "passages",
            "failures",
            "on_request",
            "equations"
        );
        var own = type.EntriesOf("modes")
            .Where(Tags.IsMode)
            .Select(mode => new ItemMode(
                mode.Key,
                mode.Get("effect").AsChoice<ItemEffect>(),
                mode["text"]?.Text ?? mode.Key
            ))
            .ToList();
        if (!type.IsSound)
        {
            return null;
        }

        return new ItemType(
            [type.Key, .. parent?.Lineage ?? []],
            type["description"]?.Text ?? "",
            type["normally"] is { } normally
                ? normally.AsChoice<ValvePosition>() == ValvePosition.Closed
                : parent?.IsClosed == true,
            type["throttles"]?.AsFlag() ?? parent?.Throttles == true,
            Override(parent?.Modes, own, mode => mode.Name)
        );
    }

    private static UnitType? ReadUnit(Node type, UnitType? parent)
    {
        Misplaced.Refuse(type, "a type without 'modes' is a unit", "normally", "throttles");
        var ports = Override(parent?.Ports, [.. type.EntriesOf("ports").Where(Tags.IsOneWord).Select(ReadPort)], port =>
            port.Name
        );
        var failures = new OrderedDictionary<string, string>(parent?.Failures ?? new Dictionary<string, string>());
        var modes = type["failures"] is { Kind: NodeKind.Map } described ? described.Entries : type.ItemsOf("failures");
        foreach (var failure in modes)
        {
            failures[Tags.IsMode(failure) && failure.Key.Length > 0 ? failure.Key : failure.Text] = failure.Text;
        }

        var unit = new UnitType(
            [type.Key, .. parent?.Lineage ?? []],
            type["description"]?.Text ?? "",
            ports,
            [
                .. parent?.Passages ?? [],
                .. type.ItemsOf("passages").Select(each => new Passage(each.Get("from").Text, each.Get("to").Text)),
            ],
            failures,
            [.. parent?.Equations ?? [], .. type.ItemsOf("equations").Select(each => Equation.Parse(each.Text))]
        )
        {
            OnRequest = [.. parent?.OnRequest ?? [], .. type.ItemsOf("on_request").Select(mode => mode.Text)],
        };
        if (type.IsSound)
        {
            UnitTypeChecks.Run(type, unit);
        }

        return type.IsSound ? unit : null;
    }

    private static Port ReadPort(Node port) =>
        new(
            port.Key,
            (port["direction"] ?? port).AsChoice<PortDirection>() == PortDirection.In,
            PlantShape.PhasesOf(port["phase"]),
            port["optional"]?.AsFlag() == true,
            port["many"]?.AsFlag() == true
        );

    private static List<T> Override<T>(IReadOnlyList<T>? inherited, List<T> own, Func<T, string> name) =>
        [.. (inherited ?? []).Select(old => own.Find(each => name(each) == name(old)) ?? old).UnionBy(own, name)];
}
