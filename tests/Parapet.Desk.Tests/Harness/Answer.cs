using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Parapet.Desk.Tests.Harness;

/// <summary>What the desk answered.</summary>
internal sealed record Answer(HttpStatusCode Status, byte[] Bytes, HttpResponseHeaders Headers)
{
    public string Body => Encoding.UTF8.GetString(Bytes);

    public JsonNode Json => JsonNode.Parse(Body);

    /// <summary>A page as it reads, without its markup.</summary>
    public string Text => Regex.Replace(WebUtility.HtmlDecode(Regex.Replace(Body, "<[^>]*>", "")), @"\s+", " ");

    public string Location => Headers.Location?.ToString();

    public static async Task<Answer> OfAsync(Task<HttpResponseMessage> sending)
    {
        using var response = await sending;
        return new Answer(response.StatusCode, await response.Content.ReadAsByteArrayAsync(), response.Headers);
    }

    public Answer Succeeded()
    {
        Assert.True((int)Status < 400, $"{Status}: {Text}");
        return this;
    }

    public void WasRefused(HttpStatusCode status, string saying)
    {
        var words = Body.StartsWith('{') ? (string)Json["detail"] : Text;
        Assert.True(
            Status == status && words.Contains(saying, StringComparison.Ordinal),
            $"Expected {status} and '{saying}', not {Status}: {words}"
        );
    }

    /// <summary>The first group of a pattern in the markup.</summary>
    public string Find(string pattern)
    {
        var match = Regex.Match(Body, pattern);
        Assert.True(match.Success, $"No {pattern} in {Status}: {Text}");
        return WebUtility.HtmlDecode(match.Groups[1].Value);
    }

    public string Field(string name) => Find($"name=\"{name}\"[^>]* value=\"([^\"]*)\"");
}
