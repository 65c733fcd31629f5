using Parapet.Core.Findings;

namespace Parapet.Formats.Tables;

/// <summary>
/// A list whose columns are found by their names, in any order. All of its cells are read through here.
/// </summary>
internal sealed class NamedTable
{
    private readonly IReadOnlyList<ColumnSpec> specs;
    private readonly IReadOnlyList<ColumnMapping> chosen;
    private readonly Dictionary<string, List<Heading>> headingsByKey = [];
    private readonly List<Heading> free;
    private readonly List<Clash> clashes = [];
    private readonly List<ColumnMapping> absent = [];
    private readonly HashSet<int> chosenColumns = [];
    private List<Heading>? unread;

    public NamedTable(TableHeader header, IReadOnlyList<ColumnSpec> specs, IReadOnlyList<ColumnMapping> chosen)
    {
        Header = header;
        this.specs = specs;
        this.chosen = chosen;
        free = [.. header.Headings];
        foreach (var choice in chosen.Where(choice => choice.Header.Length > 0))
        {
            TakeChosen(choice);
        }

        // A name is tried with the heading over it before it is tried alone, and a clear name before a loose one.
        List<ColumnSpec> open = [.. specs.Where(spec => !IsSettled(spec))];
        open.ForEach(spec => Take(spec, name => name.Group != "" && spec.IsClearly(name.GroupKey + name.Key), true));
        open.ForEach(spec => Take(spec, name => spec.IsClearly(name.Key), mustBeAlone: true));
        open.ForEach(spec => Take(spec, name => name.Group != "" && spec.IsLoosely(name.GroupKey + name.Key), false));
        open.ForEach(spec => Take(spec, name => spec.IsLoosely(name.Key), mustBeAlone: false));
    }

    public TableHeader Header { get; }

    /// <summary>How many keys have a column.</summary>
    public int Found => headingsByKey.Keys.Count(key => key is not (ColumnMapping.Ignore or ColumnMapping.Unread));

    /// <summary>The columns that are read as nothing, but for those that the user wants left out.</summary>
    public IReadOnlyList<Heading> Unread =>
        unread ??= [.. free.Concat(All(ColumnMapping.Unread)).OrderBy(name => name.Column)];

    /// <summary>A row's cell for a key; blank if there is no such column. A failed formula is refused.</summary>
    public SheetCell this[SheetRow row, string key] => row[HeadingOf(key)?.Column].Checked();

    /// <summary>
    /// A header that explains more is the likelier. So is one of two rows, if the second gives units, or the first
    /// tells columns of one name apart.
    /// </summary>
    public int Score
    {
        get
        {
            var read = Header.Headings.Where(name => KeyOf(name) is not null).ToList();
            var withUnit = read.Count(name => name.FullName.AsSpan().ContainsAny('(', '['));
            return (4 * Found) + (2 * read.Count) + withUnit - clashes.Count;
        }
    }

    public bool Has(string key) => headingsByKey.ContainsKey(key);

    public bool HasAny(params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            if (Has(key))
            {
                return true;
            }
        }

        return false;
    }

    public Heading? HeadingOf(string key) => headingsByKey.GetValueOrDefault(key)?[0];

    /// <summary>Every column of a key that may repeat, from left to right.</summary>
    public IReadOnlyList<Heading> All(string key) => headingsByKey.GetValueOrDefault(key) ?? [];

    /// <summary>What a column is read as; null if it is not read.</summary>
    public string? KeyOf(Heading heading)
    {
        foreach (var (key, headings) in headingsByKey)
        {
            if (headings.Exists(other => other.Column == heading.Column))
            {
                return key is ColumnMapping.Ignore or ColumnMapping.Unread ? null : key;
            }
        }

        return null;
    }

    /// <summary>Leaves a column unread, when its cells or its neighbours show that its name misled.</summary>
    public void Release(Heading heading)
    {
        if (KeyOf(heading) is { } key)
        {
            headingsByKey[key].Remove(heading);
            if (headingsByKey[key].Count == 0)
            {
                headingsByKey.Remove(key);
            }

            free.Add(heading);
            unread = null;
        }
    }

    /// <summary>Reads a column as another key than its name suggested.</summary>
    public void Reassign(Heading heading, string key)
    {
        Release(heading);
        Assign(key, heading, repeats: true, mustBeAlone: false);
        unread = null;
    }

    /// <summary>Whether the user said what the column is, so that its content is not second-guessed.</summary>
    public bool IsChosen(Heading heading) => chosenColumns.Contains(heading.Column);

    /// <summary>Refuses a header in which two columns mean the same, or which lacks one that the user chose.</summary>
    /// <param name="advice">What to do about two columns, from the key and the first of them.</param>
    public void Check(Func<string, Heading, string> advice)
    {
        List<string> keys = [.. specs.Select(spec => spec.Key), ColumnMapping.Ignore];
        if (
            chosen.FirstOrDefault(choice => choice.Key != ColumnMapping.Unread && !keys.Contains(choice.Key)) is { } odd
        )
        {
            throw new InputException(
                Header.Bottom.Place,
                $"--column: this list has nothing to read as {Words.Quote(odd.Key)}; {Spelling.Hint(odd.Key, keys)}"
            );
        }

        if (absent is [var missing, ..])
        {
            var hint = Spelling.Hint(missing.Header, Header.Headings.Select(name => name.FullName));
            throw new InputException(
                Header.Bottom.Place,
                $"--column {missing.Key}: there is no column {Words.Quote(missing.Header)}; {hint}"
            );
        }

        var problems = new Problems();
        foreach (var (key, first, other) in clashes)
        {
            var message = $"{Words.Quote(first.FullName)} and {Words.Quote(other.FullName)} could each be {key}";
            problems.Add(other.Cell.Refusal($"{message}; {advice(key, first)}").Problems[0]);
        }

        problems.ThrowIfAny();
    }

    /// <summary>
    /// The name by which the user can choose a column: its own if that is unique, or else its letter.
    /// </summary>
    public string NameToChoose(Heading heading)
    {
        var name = Heading.Fold(heading.FullName);
        var isUnique = name.Length > 0 && Header.Headings.Count(other => Heading.Fold(other.FullName) == name) == 1;
        return isUnique ? heading.FullName : Sheet.Letters(heading.Column);
    }

    private bool IsSettled(ColumnSpec spec) =>
        chosen.Any(choice => choice.Key == spec.Key && (!spec.Repeats || choice.Header.Length == 0));

    private void TakeChosen(ColumnMapping choice)
    {
        var name = Heading.Fold(choice.Header);
        var found = free.FindAll(heading => Heading.Fold(heading.FullName) == name);
        found = found.Count > 0 ? found : free.FindAll(heading => Heading.Fold(heading.Name) == name);
        found = found.Count > 0 ? found : free.FindAll(heading => Sheet.Letters(heading.Column) == choice.Header);
        var isLeftOut = choice.Key is ColumnMapping.Ignore or ColumnMapping.Unread;
        if (found.Count == 0 && !isLeftOut)
        {
            absent.Add(choice);
        }

        var repeats = isLeftOut || specs.Any(spec => spec.Key == choice.Key && spec.Repeats);
        foreach (var heading in found)
        {
            Assign(choice.Key, heading, repeats, mustBeAlone: true);
            chosenColumns.Add(heading.Column);
        }
    }

    private void Take(ColumnSpec spec, Predicate<Heading> fits, bool mustBeAlone)
    {
        if (spec.Repeats || !Has(spec.Key))
        {
            foreach (var heading in free.FindAll(fits))
            {
                Assign(spec.Key, heading, spec.Repeats, mustBeAlone);
            }
        }
    }

    private void Assign(string key, Heading heading, bool repeats, bool mustBeAlone)
    {
        if (!repeats && HeadingOf(key) is { } first)
        {
            if (mustBeAlone)
            {
                clashes.Add(new Clash(key, first, heading));
            }

            return;
        }

        headingsByKey.TryAdd(key, []);
        headingsByKey[key].Add(heading);
        headingsByKey[key].Sort((left, right) => left.Column.CompareTo(right.Column));
        free.Remove(heading);
    }

    private sealed record Clash(string Key, Heading First, Heading Other);
}
