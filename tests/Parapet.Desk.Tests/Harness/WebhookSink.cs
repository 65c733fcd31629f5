using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Parapet.Desk.Tests.Harness;

internal sealed record ReceivedCall(string Path, string Id, string Timestamp, string Signature, string Body);

/// <summary>Another system that takes webhooks, on a free loopback port.</summary>
internal sealed class WebhookSink : IAsyncDisposable
{
    private readonly Channel<ReceivedCall> received = Channel.CreateUnbounded<ReceivedCall>();
    private readonly WebApplication app;

    private WebhookSink()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        app = builder.Build();
        app.Run(TakeAsync);
    }

    public string Address => app.Urls.First();

    /// <summary>What it answers. A redirect leads to another path of its own.</summary>
    public HttpStatusCode Status { get; set; } = HttpStatusCode.NoContent;

    public static async Task<WebhookSink> StartAsync()
    {
        var sink = new WebhookSink();
        await sink.app.StartAsync();
        return sink;
    }

    public Task<ReceivedCall> NextAsync() => received.Reader.ReadAsync().AsTask().WaitAsync(TestDesk.GiveUpAfter);

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task TakeAsync(HttpContext context)
    {
        using var reader = new StreamReader(context.Request.Body);
        var headers = context.Request.Headers;
        var body = await reader.ReadToEndAsync();
        context.Response.StatusCode = (int)Status;
        context.Response.Headers.Location = "/elsewhere";
        received.Writer.TryWrite(
            new(
                context.Request.Path,
                headers["webhook-id"],
                headers["webhook-timestamp"],
                headers["webhook-signature"],
                body
            )
        );
    }
}
