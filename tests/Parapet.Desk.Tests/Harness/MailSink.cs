using System.Net.Sockets;
using System.Text;
using System.Threading.Channels;
using MimeKit;

namespace Parapet.Desk.Tests.Harness;

internal sealed record ReceivedMail(string Login, string Recipient, MimeMessage Message);

/// <summary>The least of a mail server, on a free loopback port.</summary>
internal sealed class MailSink : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Channel<ReceivedMail> received = Channel.CreateUnbounded<ReceivedMail>();

    public MailSink()
    {
        listener.Start();
        _ = ListenAsync();
    }

    public Uri Address => new($"smtp://desk@{listener.LocalEndpoint}");

    public Task<ReceivedMail> NextAsync() => received.Reader.ReadAsync().AsTask().WaitAsync(TestDesk.GiveUpAfter);

    public void Dispose() => listener.Dispose();

    private async Task ListenAsync()
    {
        while (true)
        {
            _ = TalkAsync(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task TalkAsync(TcpClient client)
    {
        using var reader = new StreamReader(client.GetStream());
        await using var writer = new StreamWriter(client.GetStream()) { AutoFlush = true, NewLine = "\r\n" };
        var (login, recipient) = ("", "");
        await writer.WriteLineAsync("220 ready");
        while (await reader.ReadLineAsync() is { } line)
        {
            var reply = "250 ok";
            switch (line[..4])
            {
                case "EHLO":
                    reply = "250-hello\r\n250 AUTH PLAIN";
                    break;
                case "AUTH":
                    (login, reply) = (Encoding.UTF8.GetString(Convert.FromBase64String(line.Split(' ')[^1])), "235 ok");
                    break;
                case "RCPT":
                    recipient = line.Split('<', '>')[1];
                    break;
                case "DATA":
                    await writer.WriteLineAsync("354 go on");
                    received.Writer.TryWrite(new ReceivedMail(login, recipient, await ReadMessageAsync(reader)));
                    break;
            }

            await writer.WriteLineAsync(reply);
        }
    }

    private static async Task<MimeMessage> ReadMessageAsync(StreamReader reader)
    {
        var text = new StringBuilder();
        while (await reader.ReadLineAsync() is { } line && line != ".")
        {
            text.Append(line.StartsWith('.') ? line[1..] : line).Append("\r\n");
        }

        using var bytes = new MemoryStream(Encoding.UTF8.GetBytes(text.ToString()));
        return await MimeMessage.LoadAsync(bytes);
    }
}
