using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace Parapet.Desk.Tests.Pages;

/// <summary>The machine's Chromium. With PARAPET_SCREENSHOTS set to a folder, each page that is inspected is saved there.</summary>
internal sealed class Chromium(IPlaywright playwright, IBrowser browser, string address) : IAsyncDisposable
{
    // Violations of any gravity count.
    private const string ListViolations = """
        async () => (await axe.run({ resultTypes: ["violations"], preload: false }))
            .violations.map(found => `${found.id} at ${found.nodes[0].html}`)
        """;

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();
    private readonly List<string> complaints = [];

    public static async Task<Chromium> StartAsync(string address)
    {
        var program = Needs.Program("chromium");
        var playwright = await Playwright.CreateAsync();
        string[] quiet =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",
        ];
        return new(playwright, await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = quiet }), address);
    }

    /// <summary>A window with cookies of its own.</summary>
    public async Task<IPage> OpenAsync(string path)
    {
        var page = await browser.NewPageAsync(new() { BaseURL = address, ViewportSize = new() { Width = 1240, Height = 900 } });
        page.Request += (_, request) => ComplainIf(!request.Url.StartsWith(address, StringComparison.Ordinal), $"It loads {request.Url}");
        page.Console += (_, message) =>
            ComplainIf(message.Text.Contains("Content Security Policy", StringComparison.Ordinal), message.Text);
        page.PageError += (_, error) => ComplainIf(true, error);
        await page.GotoAsync(path);
        return page;
    }

    /// <summary>Checks that a page passes axe, keeps to its content policy, and fits an upright tablet.</summary>
    public async Task InspectAsync(IPage page, string name)
    {
        await page.WaitForLoadStateAsync();
        if (Environment.GetEnvironmentVariable("PARAPET_SCREENSHOTS") is { } folder)
        {
            await page.ScreenshotAsync(
                new() { Path = Path.Combine(folder, $"{name}.png"), FullPage = true, Caret = ScreenshotCaret.Initial });
        }

        Assert.Empty(complaints);
        await page.EvaluateAsync(Axe);
        Assert.Empty((await page.EvaluateAsync<string[]>(ListViolations)).Select(violation => $"{name}: {violation}"));

        var size = page.ViewportSize;
        await page.SetViewportSizeAsync(768, 1024);
        Assert.True(await page.EvaluateAsync<int>("document.documentElement.scrollWidth") <= 768, $"{name} is too wide for a tablet");
        await page.SetViewportSizeAsync(size.Width, size.Height);
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }

    private void ComplainIf(bool wrong, string complaint)
    {
        if (wrong)
        {
            complaints.Add(complaint);
        }
    }
}
