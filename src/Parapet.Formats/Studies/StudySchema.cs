using System.Text;
using System.Text.Json.Nodes;
using Parapet.Formats.Json;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Studies;

/// <summary>
/// The JSON Schema of a study, made from the shapes that the reader checks. It is for completion in editors.
/// </summary>
internal sealed class StudySchema
{
    private readonly JsonObject definitions = [];

    public static string Json()
    {
        var builder = new StudySchema();
        var schema = builder.Describe(StudyReader.Shape);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "Parapet study");
        schema["definitions"] = builder.definitions;

        using var stream = new MemoryStream();
        using (var writer = ResultJson.Writer(stream))
        {
            schema.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }

    private static JsonArray Array(IEnumerable<string> texts) => [.. texts.Select(text => JsonValue.Create(text))];

    private static JsonObject AnyOf(IEnumerable<JsonObject> forms) => new() { ["anyOf"] = new JsonArray([.. forms]) };

    // An editor takes a bare 2, 1E3 or true for a number or a flag, where the reader sees text.
    private static JsonObject Describe(Shape.Scalar scalar) =>
        scalar.Choices.Count == 0
            ? new() { ["type"] = Array(["string", "number", "boolean"]) }
            : AnyOf([
                new() { ["enum"] = Array(scalar.Choices) },
                new()
                {
                    ["type"] = Array(["string", "number"]),
                    ["pattern"] = $"^({string.Join('|', scalar.Choices.Select(AnySpelling))})$",
                },
            ]);

    // The spellings that the reader takes for one choice.
    private static string AnySpelling(string choice) => string.Concat(choice.Select(AnySpelling));

    private static string AnySpelling(char character) =>
        character switch
        {
            '-' or '_' or ' ' => "[-_ ]",
            _ when char.IsLetter(character) =>
                $"[{char.ToLowerInvariant(character)}{char.ToUpperInvariant(character)}]",
            _ => $"[{character}]",
        };

    private JsonObject Describe(Shape shape) =>
        shape switch
        {
            Shape.Scalar scalar => Describe(scalar),
            Shape.List list => AnyOf([
                new() { ["type"] = Array(["array", "null"]), ["items"] = Describe(list.Item) },
                Describe(list.Item),
            ]),
            Shape.Named named => new()
            {
                ["type"] = Array(["object", "null"]),
                ["additionalProperties"] = Describe(named.Value),
            },
            Shape.Map map => Describe(map),
            Shape.Union union => AnyOf(union.Forms.Select(Describe)),
            Shape.Reference reference => Describe(reference),
            _ => throw new ArgumentOutOfRangeException(nameof(shape)),
        };

    private JsonObject Describe(Shape.Map map)
    {
        var properties = new JsonObject();
        foreach (var key in map.Members)
        {
            var value = key.Shape is Shape.Reference ? AnyOf([Describe(key.Shape)]) : Describe(key.Shape);
            value.Insert(
                0,
                "description",
                key.Shape is Shape.Scalar scalar ? $"{key.Description} Write {scalar.What}." : key.Description
            );
            properties[key.Name] = value;
        }

        return new()
        {
            ["type"] = Array(["object", "null"]),
            ["properties"] = properties,
            ["required"] = Array(
                map.Members.Where(key => key.IsRequired && !key.MayStandElsewhere).Select(key => key.Name)
            ),
            ["additionalProperties"] = false,
        };
    }

    private JsonObject Describe(Shape.Reference reference)
    {
        var name = reference.Name.Replace(' ', '-');
        if (definitions.TryAdd(name, null))
        {
            definitions[name] = Describe(reference.Target.Value);
        }

        return new() { ["$ref"] = $"#/definitions/{name}" };
    }
}
