using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// The files of one model, with what they include. An include may name only a local file under the model's folder.
/// </summary>
internal sealed class ModelFiles
{
    public const int MostIncludeDepth = 32;
    public const int MostElements = 5_000_000;
    public const int MostFiles = 10_000;

    private readonly List<InputFile> inputs = [];
    private readonly List<Element> roots = [];
    private readonly List<string> including = [];
    private readonly HashSet<string> includedWhole = [];
    private int reads;

    public ModelFiles(IEnumerable<InputFile> files)
    {
        var named = new List<Element>();
        foreach (var file in files)
        {
            named.Add(Read(file, Path.GetDirectoryName(Path.GetFullPath(file.Name)) ?? ""));
        }

        // *.xml also names the files that the model includes.
        foreach (var root in named.FindAll(each => !includedWhole.Contains(Path.GetFullPath(each.Place.File))))
        {
            roots.Add(
                IsModel(root)
                    ? root
                    : throw root.Refuse($"this is not an Open-PSA model: its root is <{root.Tag}>, not <opsa-mef>")
            );
        }
    }

    public IReadOnlyList<InputFile> Inputs => inputs;

    public IReadOnlyList<Element> Roots => roots;

    public int ElementCount { get; private set; }

    // Links are refused as well, since one could lead out of the folder.
    private static bool LiesUnder(string path, string folder)
    {
        for (var entry = path; entry is not null; entry = Path.GetDirectoryName(entry))
        {
            if (entry == folder)
            {
                return true;
            }

            if (new FileInfo(entry).LinkTarget is not null)
            {
                return false;
            }
        }

        return false;
    }

    private static bool IsModel(Element element) => element.Tag is "opsa-mef" or "open-psa";

    // The format's own include gives what a file holds, without a container that could not stand in the parent.
    private static IReadOnlyList<Element> Content(Element element, Element parent) =>
        IsModel(element) || (element.Tag == "model-data" && !IsModel(parent))
            ? [.. element.Children.SelectMany(child => Content(child, parent))]
            : [element];

    private static IReadOnlyList<Element> Select(Element root, Element include)
    {
        if (include["xpointer"] is not { } pointer)
        {
            return [root];
        }

        if (
            pointer.Split('(', ')') is not ["xpointer", ['/', .. var path], ""]
            || path.AsSpan().ContainsAny("[@:|")
            || path.Contains("//")
        )
        {
            throw include.Refuse(
                $"the xpointer {Words.Quote(pointer)} is not supported; write a plain path, such as "
                    + "xpointer(/opsa-mef/*)"
            );
        }

        List<Element> level = [root],
            found = [];
        foreach (var step in path.Split('/'))
        {
            found = level.FindAll(element => step == "*" || step == element.Tag);
            level = [.. found.SelectMany(element => element.Children)];
        }

        return found.Count > 0
            ? found
            : throw include.Refuse($"the xpointer {Words.Quote(pointer)} matches nothing in {root.Place.File}");
    }

    private Element Read(InputFile file, string folder)
    {
        if (!inputs.Exists(input => input.Name == file.Name))
        {
            inputs.Add(file);
        }

        if (++reads > MostFiles)
        {
            throw new LimitException(
                new Place(file.Name),
                $"the model is over the limit of {Words.Count(MostFiles, "file")}"
            );
        }

        including.Add(Path.GetFullPath(file.Name));
        var root = new ElementReader(file, Count, (include, parent) => Include(include, parent, folder)).Read();
        including.RemoveAt(including.Count - 1);
        return root;

        void Count()
        {
            if (++ElementCount > MostElements)
            {
                throw new LimitException(
                    new Place(file.Name),
                    $"the model is over the limit of {Words.Count(MostElements, "element")}"
                );
            }
        }
    }

    private IReadOnlyList<Element> Include(Element include, Element parent, string folder)
    {
        var isXInclude = include.Tag != "include";
        var href = isXInclude ? Uri.UnescapeDataString(include.Required("href")) : include.Required("file");
        var path = Path.Combine(Path.GetDirectoryName(include.Place.File) ?? "", href);
        if (href.AsSpan().ContainsAny(':', '\0') || !LiesUnder(Path.GetFullPath(path), folder))
        {
            throw include.Refuse(
                $"{Words.Quote(href)} is not included: only files under the model's folder are, and not through links; "
                    + "move it there"
            );
        }

        if (include["parse"] is not (null or "xml") || include.Children.Count > 0)
        {
            throw include.Refuse(
                "an include with parse=\"text\" or a fallback is not supported; include an XML file that exists"
            );
        }

        if (including.Contains(Path.GetFullPath(path)))
        {
            throw include.Refuse(
                $"{Words.Quote(href)} includes itself, directly or through other files; remove this include"
            );
        }

        var root =
            including.Count <= MostIncludeDepth
                ? Read(InputFile.Read(path, include.Place), folder)
                : throw new LimitException(
                    include.Place,
                    $"includes are nested deeper than the limit of {MostIncludeDepth}"
                );
        var selected = isXInclude ? Select(root, include) : Content(root, parent);
        if (!isXInclude || selected.Contains(root) || selected.SequenceEqual(root.Children))
        {
            includedWhole.Add(Path.GetFullPath(path));
        }

        return selected;
    }
}
