using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>A gate, event, parameter or common-cause member, as it was written.</summary>
/// <param name="element">Its element.</param>
/// <param name="scope">The path of the fault tree and components that hold it; empty at the top of the model.</param>
/// <param name="isPrivate">Whether it is known outside its scope by its path only.</param>
internal sealed class Definition(Element element, string scope, bool isPrivate)
{
    public Element Element => element;

    public string Scope => scope;

    public bool IsPrivate => isPrivate;

    /// <summary>The name that results show, which is unique in the model.</summary>
    public string Id => isPrivate ? Path : element.Name;

    public string Path => Join(scope, element.Name);

    /// <summary>The common-cause group that defines this basic event.</summary>
    public Definition? Group { get; init; }

    /// <summary>Its tag without "define-", such as gate or parameter.</summary>
    public string Kind { get; } = element.Tag.Replace("define-", "");

    public static string Join(string scope, string name) => scope.Length == 0 ? name : $"{scope}.{name}";
}

/// <summary>One name space of a model. Gates, basic events and house events share one.</summary>
internal sealed class Definitions(string what)
{
    private readonly List<Definition> all = [];
    private readonly Dictionary<string, Definition> byId = [];
    private readonly List<Definition> chain = [];
    private readonly HashSet<Definition> inChain = [];
    private Dictionary<string, Definition>? byPath;
    private bool anyPrivate;

    public IReadOnlyList<Definition> All => all;

    public void Add(Definition definition)
    {
        if (!byId.TryAdd(definition.Id, definition))
        {
            var advice =
                definition.Group is null && byId[definition.Id].Group is null
                    ? "rename or remove one"
                    : "a common-cause group defines its members itself, and each belongs to one group";
            throw definition.Element.Refuse(
                $"{Words.Quote(definition.Id)} is already defined at {byId[definition.Id].Element.Place}; {advice}"
            );
        }

        all.Add(definition);
        anyPrivate |= definition.IsPrivate;
    }

    public Definition? Find(string id) => byId.GetValueOrDefault(id);

    public Definition Find(Element reference, string scope) =>
        TryFind(reference.Name, scope) ?? throw Undefined(reference);

    /// <summary>
    /// A name is sought in its own scope, then among public names and whole paths, then in the scopes around.
    /// </summary>
    public Definition? TryFind(string name, string scope)
    {
        if (!anyPrivate && Find(name) is { } plain)
        {
            return plain;
        }

        byPath ??= all.DistinctBy(definition => definition.Path).ToDictionary(definition => definition.Path);
        var found = byPath.GetValueOrDefault(Definition.Join(scope, name))
            ?? Find(name)
            ?? byPath.GetValueOrDefault(name);
        while (found is null && scope.Contains('.'))
        {
            scope = scope[..scope.LastIndexOf('.')];
            found = byPath.GetValueOrDefault(Definition.Join(scope, name));
        }

        return found;
    }

    public bool HasPrivate(string name) => FindPrivate(name) is not null;

    public InputException Undefined(Element reference) =>
        reference.Refuse($"the {what} {Words.Quote(reference.Name)} is not defined; {Hint(reference.Name)}");

    public string Hint(string name)
    {
        if (FindPrivate(name) is { } hidden)
        {
            return $"for the private one, write {Words.Quote(hidden.Path)}";
        }

        return Spelling.Nearest(name, byId.Keys) is { } near
            ? $"did you mean {Words.Quote(near)}?"
            : "define it, or give the file that does";
    }

    /// <summary>
    /// Marks a definition as being read, and refuses it if it is already: then it is defined by itself.
    /// </summary>
    public void Enter(Definition definition, Element reference)
    {
        const int mostShown = 20;
        if (!inChain.Add(definition))
        {
            var cycle = chain.Skip(chain.IndexOf(definition)).Select(link => link.Id).ToList();
            var shown =
                cycle.Count <= mostShown
                    ? cycle
                    : [.. cycle.Take(mostShown / 2), "…", .. cycle.TakeLast(mostShown / 2)];
            throw reference.Refuse(
                $"there is a cycle: {string.Join(" → ", shown)} → {definition.Id}; remove one of these references"
            );
        }

        chain.Add(definition);
    }

    public void Leave()
    {
        inChain.Remove(chain[^1]);
        chain.RemoveAt(chain.Count - 1);
    }

    private Definition? FindPrivate(string name) =>
        anyPrivate ? all.Find(definition => definition.IsPrivate && definition.Element.Name == name) : null;
}
