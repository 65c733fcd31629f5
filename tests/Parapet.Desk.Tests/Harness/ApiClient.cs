using System.Text;
using System.Text.Json.Nodes;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Tests.Harness;

/// <summary>Another system, calling the API with a token.</summary>
internal sealed class ApiClient(string address, string token, string idempotencyKey = null) : IDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        BaseAddress = new Uri(address),
        DefaultRequestHeaders = { Authorization = token is null ? null : new("Bearer", token) },
    };

    public string Token => token;

    /// <summary>Sends a body as JSON; text is sent as it is.</summary>
    public async Task<Answer> SendAsync(string method, string path, object body = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path);
        request.Content = body is null
            ? null
            : new StringContent(body as string ?? DeskJson.Write(body), Encoding.UTF8, "application/json");
        if (idempotencyKey is not null)
        {
            request.Headers.Add("Idempotency-Key", idempotencyKey);
        }

        return await Answer.OfAsync(http.SendAsync(request));
    }

    public Task<Answer> PostAsync(string path, object body = null) => SendAsync("POST", path, body);

    public async Task<JsonNode> GetAsync(string path) => (await SendAsync("GET", path)).Succeeded().Json;

    public async Task<string> ApplyAsync(Application application) =>
        (string)(await PostAsync("/api/permits", application)).Succeeded().Json["id"];

    public Task<Answer> StepAsync(string id, string step) => PostAsync($"/api/permits/{id}/{step}");

    public async Task<string> StatusAsync(string id) => (string)(await GetAsync($"/api/permits/{id}"))["status"];

    public async Task<string> VerdictAsync(string id) => (string)(await GetAsync($"/api/permits/{id}"))["verdict"];

    public async Task<bool> IsFlaggedAsync(string id) => (bool)(await GetAsync($"/api/permits/{id}"))["flagged"];

    public async Task<string> FingerprintAsync(string id) =>
        (string)(await GetAsync($"/api/permits/{id}/assessment"))["fingerprint"];

    public async Task<JsonNode> ResultAsync(string id) =>
        (await GetAsync($"/api/permits/{id}/assessment"))["assessment"]["result"];

    /// <summary>The chance of an undetected leak during hot work in the <see cref="GasLeak"/> case.</summary>
    public async Task<double> MissedAsync(string id) =>
        (double)(await ResultAsync(id))["metrics"]["Gas"]["missed-X1"]["value"];

    public Task<Answer> DecideAsync(string id, string fingerprint, string reason = null, string ruling = "release") =>
        PostAsync(
            $"/api/permits/{id}/decisions",
            new
            {
                ruling,
                fingerprint,
                reason,
            }
        );

    public async Task<Answer> ReleaseAsync(string id, string reason = null) =>
        await DecideAsync(id, await FingerprintAsync(id), reason);

    public Task<Answer> RecordAsync(
        string tag,
        string kind,
        string mode = null,
        DateTimeOffset? at = null,
        string note = "A test."
    ) =>
        PostAsync(
            "/api/barriers/records",
            new
            {
                tag,
                kind,
                mode,
                at,
                note,
            }
        );

    public void Dispose() => http.Dispose();
}
