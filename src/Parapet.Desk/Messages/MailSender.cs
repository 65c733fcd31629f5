using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using Parapet.Core.Permits;
using Parapet.Desk.Hosting;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Messages;

/// <summary>The server that takes the desk's mail.</summary>
/// <param name="Address">
/// <c>smtp://</c> for STARTTLS, <c>smtps://</c> for TLS, or <c>smtp+plain://</c> for neither.
/// </param>
/// <param name="From">The sender's address.</param>
/// <param name="Password">Goes with the user's name in the address, if that has one.</param>
internal sealed record MailServer(Uri Address, string From, string? Password)
{
    public static IReadOnlyList<string> Schemes { get; } = ["smtp", "smtps", "smtp+plain"];

    public static bool IsMailbox(string text) =>
        MailboxAddress.TryParse(text, out var mailbox) && mailbox.Domain.Length > 0;
}

/// <summary>Sends a message as plain text.</summary>
internal sealed class MailSender(DeskSettings settings)
{
    private const int TlsPort = 465;
    private const int RelayPort = 25;

    public async Task SendAsync(Recipient recipient, OutboxMessage message, CancellationToken stop)
    {
        var server = settings.Mail ?? throw new InvalidOperationException("The desk was started without --smtp.");
        using var mail = Compose(DeskJson.Read<FlagEvent>(message.Body));
        var sender = MailboxAddress.Parse(server.From);
        mail.From.Add(sender);
        mail.To.Add(MailboxAddress.Parse(recipient.Address));
        mail.MessageId = $"{message.Id}@{sender.Domain}";

        var address = server.Address;
        var usualPort = address.Scheme == "smtps" ? TlsPort : RelayPort;
        using var client = new SmtpClient();
        await client.ConnectAsync(
            address.DnsSafeHost,
            address.Port > 0 ? address.Port : usualPort,
            SecurityOf(address),
            stop
        );
        if (address.UserInfo.Length > 0)
        {
            await client.AuthenticateAsync(Uri.UnescapeDataString(address.UserInfo), server.Password ?? "", stop);
        }

        await client.SendAsync(mail, stop);
        await client.DisconnectAsync(quit: true, stop);
    }

    private static SecureSocketOptions SecurityOf(Uri address) =>
        address.Scheme switch
        {
            "smtps" => SecureSocketOptions.SslOnConnect,
            "smtp" when !address.IsLoopback => SecureSocketOptions.StartTls,
            _ => SecureSocketOptions.None,
        };

    private MimeMessage Compose(FlagEvent news)
    {
        var mail = new MimeMessage { Date = news.Timestamp };
        mail.Headers.Add("Auto-Submitted", "auto-generated");
        if (news.Permit is not { } permit)
        {
            mail.Subject = "A test from the permit desk";
            mail.Body = new TextPart("plain") { Text = $"This address is told of each new flag on {news.Site}." };
            return mail;
        }

        List<string> lines =
        [
            $"The risk of {permit.Id} has grown beyond what was accepted.",
            "",
            $"Site: {news.Site}",
            $"Work: {permit.Description}",
            $"Area: {permit.Area}",
            $"Status: {permit.Status.Word()}",
            $"Flagged: {news.Timestamp:u}",
            $"{permit.Verdict.Word()}: {permit.Reason}",
            "",
            "Suspend the work, remove the cause, or have an approver release it again.",
        ];
        if (settings.PublicUrl is { } desk)
        {
            lines.Add(new Uri(desk, $"/permits/{Uri.EscapeDataString(permit.Id)}").AbsoluteUri);
        }

        mail.Subject = $"Flagged: {permit.Id} {permit.Description}";
        mail.Body = new TextPart("plain") { Text = string.Join('\n', lines) };
        return mail;
    }
}
