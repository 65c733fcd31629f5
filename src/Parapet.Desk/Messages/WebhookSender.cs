using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Parapet.Desk.Messages;

/// <summary>
/// Posts a message with the three headers of Standard Webhooks: its id, the time, and an HMAC-SHA256.
/// </summary>
internal sealed class WebhookSender(TimeProvider time) : IDisposable
{
    public const string SecretLead = "whsec_";

    // A redirect would take the message to an address that no administrator chose.
    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(1),
        }
    );

    public async Task SendAsync(Recipient recipient, OutboxMessage message, CancellationToken stop)
    {
        var timestamp = time.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        var key = Convert.FromBase64String(recipient.Secret![SecretLead.Length..]);
        var signature = HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{message.Id}.{timestamp}.{message.Body}"));

        using var request = new HttpRequestMessage(HttpMethod.Post, recipient.Address);
        request.Content = new StringContent(message.Body, Encoding.UTF8, "application/json");
        request.Headers.Add("webhook-id", message.Id);
        request.Headers.Add("webhook-timestamp", timestamp);
        request.Headers.Add("webhook-signature", $"v1,{Convert.ToBase64String(signature)}");
        using var answer = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stop);
        if (!answer.IsSuccessStatusCode)
        {
            throw new HttpRequestException($"It answered {(int)answer.StatusCode}.");
        }
    }

    public void Dispose() => http.Dispose();
}
