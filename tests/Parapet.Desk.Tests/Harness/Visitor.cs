namespace Parapet.Desk.Tests.Harness;

/// <summary>
/// A person at the pages, without a browser: it keeps cookies, fills in forms, and follows no redirect by itself.
/// </summary>
internal sealed class Visitor(string address, SocketsHttpHandler handler = null) : IDisposable
{
    private const string TokenField = "__RequestVerificationToken";
    private string token;

    public HttpClient Http { get; } =
        new(handler ?? new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
        {
            BaseAddress = new Uri(address),
        };

    public Task<Answer> GetAsync(string path) => Answer.OfAsync(Http.GetAsync(path));

    public async Task<PageForm> FormAsync(string page, string button) =>
        PageForm.On(await GetAsync(page), page, button);

    public async Task<Answer> PostAsync(string path, params (string Name, string Value)[] fields)
    {
        using var form = new FormUrlEncodedContent(
            fields
                .Append((Name: TokenField, Value: await TokenAsync()))
                .Select(f => KeyValuePair.Create(f.Name, f.Value))
        );
        var answer = await Answer.OfAsync(Http.PostAsync(path, form));

        // The token names the account, so one from before a sign-in is no good after it.
        token =
            answer.Status == HttpStatusCode.Found && path.StartsWith("/account", StringComparison.Ordinal)
                ? null
                : token;
        return answer;
    }

    public async Task<Answer> UploadAsync(params (string Name, byte[] Bytes)[] files)
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent(await TokenAsync()), TokenField },
            { new StringContent("A test."), "note" },
        };
        Array.ForEach(files, file => form.Add(new ByteArrayContent(file.Bytes), "files", file.Name));
        return await Answer.OfAsync(Http.PostAsync("/administration/study", form));
    }

    public Task<Answer> SignInAsync(string name, string password) =>
        PostAsync("/account/sign-in", ("name", name), ("password", password));

    public void Dispose() => Http.Dispose();

    private async Task<string> TokenAsync() => token ??= (await GetAsync("/account/password")).Field(TokenField);
}
