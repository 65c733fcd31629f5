using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using Parapet.Desk.Messages;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Tests.Messages;

public class MessageTests
{
    [Theory, OnBothDatabases]
    public async Task A_new_flag_goes_out_by_mail_and_by_signed_webhook_and_waits_through_a_restart(Engine engine)
    {
        using var mail = new MailSink();
        await using var system = await WebhookSink.StartAsync();
        system.Status = HttpStatusCode.TemporaryRedirect;
        await using var desk = await TestDesk.StartOwnAsync(engine, adjust: settings =>
            settings with
            {
                Mail = new(mail.Address, "desk@site.example", "mail secret"),
            }
        );
        await AddAsync(desk, "shift@site.example");
        var hook = await AddAsync(desk, $"{system.Address}/flags");
        var weld = await desk.ReleasedAsync(
            desk.Site.HotWork with
            {
                Description = "Sveis på rør\nBcc: other@site.example",
            }
        );

        // Nobody reads the board after this, so the desk must raise the flag by itself.
        (await desk.Applicant.RecordAsync("B", "deviation")).Succeeded();
        var (login, recipient, message) = await mail.NextAsync();
        Assert.Equal(("\0desk\0mail secret", "shift@site.example"), (login, recipient));
        Assert.Equal($"Flagged: {weld} Sveis på rør Bcc: other@site.example", message.Subject);
        Assert.Empty(message.Bcc);
        Assert.Contains("Warning: ", message.TextBody, StringComparison.Ordinal);

        var refused = await system.NextAsync();
        await UntilAsync(desk, waiting => waiting is [{ LastFault: "It answered 307." }]);
        await desk.StopAsync();
        system.Status = HttpStatusCode.OK;
        desk.MoveClockTo(-0.5);
        await desk.ServeAsync();

        var call = await system.NextAsync();
        Assert.Equal(("/flags", refused.Id, refused.Body), (call.Path, call.Id, call.Body));
        Assert.Equal($"{desk.Site.Start.AddHours(-0.5).ToUnixTimeSeconds()}", call.Timestamp);
        var key = Convert.FromBase64String(hook.Secret["whsec_".Length..]);
        var signed = HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{call.Id}.{call.Timestamp}.{call.Body}"));
        Assert.Equal($"v1,{Convert.ToBase64String(signed)}", call.Signature);
        var news = JsonNode.Parse(call.Body);
        Assert.Equal(("permit.flagged", weld), ((string)news["type"], (string)news["permit"]["id"]));
        await UntilAsync(desk, waiting => waiting.Count == 0);
        await desk.VerifyAsync();
    }

    [Theory]
    [InlineData("shift", "neither one e-mail address")]
    [InlineData("a@site.example, b@site.example", "neither one e-mail address")]
    [InlineData("http://permits.example/flags", "needs an https address")]
    [InlineData("https://name:word@permits.example/flags", "no name or password")]
    public async Task An_address_that_cannot_be_used_is_refused(string address, string saying)
    {
        await using var desk = await TestDesk.StartAsync();
        Assert.Contains(
            saying,
            (await Assert.ThrowsAsync<RefusalException>(() => AddAsync(desk, address))).Message,
            StringComparison.Ordinal
        );
    }

    private static Task<Recipient> AddAsync(TestDesk desk, string address) =>
        desk.UseAsync((RecipientOffice recipients) => recipients.AddAsync(TestDesk.Administrator, address));

    private static async Task UntilAsync(TestDesk desk, Func<List<OutboxMessage>, bool> holds)
    {
        using var patience = new CancellationTokenSource(TestDesk.GiveUpAfter);
        while (!holds(await desk.UseAsync((DeskDb db) => db.Outbox.AsNoTracking().ToListAsync())))
        {
            await Task.Delay(20, patience.Token);
        }
    }
}
