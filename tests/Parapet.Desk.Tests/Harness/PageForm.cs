using System.Text.RegularExpressions;

namespace Parapet.Desk.Tests.Harness;

/// <summary>A form as a browser would send it: with its hidden fields, and to where its button leads.</summary>
internal sealed record PageForm(string Action, List<KeyValuePair<string, string>> Fields, bool IsUpload)
{
    /// <summary>The first form on a page with a button whose words start like this.</summary>
    public static PageForm On(Answer page, string address, string button)
    {
        foreach (Match form in Regex.Matches(page.Body, "(?s)<form([^>]*)>(.*?)</form>"))
        {
            var buttons = Regex.Matches(form.Groups[2].Value, "(?s)<button([^>]*)>(.*?)</button>");
            if (
                buttons.FirstOrDefault(one => WordsOf(one.Groups[2].Value).StartsWith(button, StringComparison.Ordinal))
                is not { } pressed
            )
            {
                continue;
            }

            var fields = FieldsIn(form.Groups[2].Value);
            if (Attribute(pressed.Groups[1].Value, "name") is { } name)
            {
                fields.Add(new(name, Attribute(pressed.Groups[1].Value, "value")));
            }

            var action = Attribute(pressed.Groups[1].Value, "formaction")
                ?? Attribute(form.Groups[1].Value, "action")
                ?? address;
            return new PageForm(action, fields, form.Groups[1].Value.Contains("multipart", StringComparison.Ordinal));
        }

        throw new InvalidOperationException($"No button '{button}' in {page.Status}: {page.Text}");
    }

    /// <summary>The form with some fields filled in, each written as name=value.</summary>
    public PageForm With(params string[] typed)
    {
        var added = typed
            .Select(text => text.Split('=', 2))
            .Select(parts => KeyValuePair.Create(parts[0], parts[1]))
            .ToList();
        return this with { Fields = [.. Fields.Where(field => !added.Exists(one => one.Key == field.Key)), .. added] };
    }

    public async Task<Answer> SendAsync(Visitor visitor)
    {
        using HttpContent content = IsUpload ? Multipart() : new FormUrlEncodedContent(Fields);
        return await Answer.OfAsync(visitor.Http.PostAsync(Action, content));
    }

    private static string WordsOf(string markup) =>
        Regex.Replace(Regex.Replace(markup, "<[^>]*>", ""), @"\s+", " ").Trim();

    private static string Attribute(string tag, string name) =>
        Regex.Match(tag, $"\\s{name}=\"([^\"]*)\"") is { Success: true } found
            ? WebUtility.HtmlDecode(found.Groups[1].Value)
            : null;

    private static List<KeyValuePair<string, string>> FieldsIn(string form)
    {
        List<KeyValuePair<string, string>> fields = [];
        foreach (
            Match field in Regex.Matches(
                form,
                "(?s)<input([^>]*)>|<textarea([^>]*)>(.*?)</textarea>|<select([^>]*)>(.*?)</select>"
            )
        )
        {
            var tag = field.Groups[1].Value + field.Groups[2].Value + field.Groups[4].Value;
            var isLeftOut =
                Attribute(tag, "type") is "checkbox" or "radio" or "file" && Attribute(tag, "checked") is null;
            var options = Regex.Matches(field.Groups[5].Value, "<option[^>]*>").Select(option => option.Value).ToList();
            var chosen = options.Find(option => Attribute(option, "selected") is not null) ?? options.FirstOrDefault();
            if (Attribute(tag, "name") is { } name && !isLeftOut)
            {
                fields.Add(
                    new(name, Attribute(chosen ?? tag, "value") ?? WebUtility.HtmlDecode(field.Groups[3].Value))
                );
            }
        }

        return fields;
    }

    private MultipartFormDataContent Multipart()
    {
        var content = new MultipartFormDataContent();
        foreach (var (name, value) in Fields)
        {
            if (name == "files")
            {
                content.Add(new StringContent(value), name, "study.yaml");
            }
            else
            {
                content.Add(new StringContent(value), name);
            }
        }

        return content;
    }
}
