using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace Parapet.Desk.Tests.Pages;

/// <summary>
/// Windows on one desk. With PARAPET_SCREENSHOTS set to a folder, each page that is inspected is saved there,
/// wide and narrow, by day and by night.
/// </summary>
internal sealed class Inspector(IBrowser browser, string address, int width = Inspector.Tablet) : IAsyncDisposable
{
    public const int Phone = 390;
    public const int Tablet = 768;
    private const int Wide = 1240;
    private const int Height = 900;

    // Violations of any gravity count. The script waits in the window's storage, since sending it is slower than
    // running it.
    private const string ListViolations = """
        async () => {
            (0, eval)(localStorage.axe);
            const found = await axe.run({ resultTypes: ["violations"], preload: false });
            return found.violations.map(violation => `${violation.id} at ${violation.nodes[0].html}`);
        }
        """;

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();
    private readonly List<string> complaints = [];
    private readonly List<IPage> windows = [];

    public static string Folder => Environment.GetEnvironmentVariable("PARAPET_SCREENSHOTS");

    /// <summary>A window with cookies of its own.</summary>
    public async Task<IPage> OpenAsync(string path)
    {
        var page = await browser.NewPageAsync(
            new()
            {
                BaseURL = address,
                ViewportSize = new() { Width = width, Height = Height },
            }
        );
        windows.Add(page);
        page.Request += (_, request) =>
            ComplainIf(!request.Url.StartsWith(address, StringComparison.Ordinal), $"It loads {request.Url}");
        page.Console += (_, message) =>
            ComplainIf(message.Text.Contains("Content Security Policy", StringComparison.Ordinal), message.Text);
        page.PageError += (_, error) => ComplainIf(true, error);
        await page.GotoAsync(path);
        await page.EvaluateAsync("script => { localStorage.axe = script; }", Axe);
        return page;
    }

    /// <summary>Checks that a page passes axe, keeps to its content policy, and fits the window.</summary>
    public async Task InspectAsync(IPage page, string name)
    {
        await page.WaitForLoadStateAsync();
        if (Folder is not null)
        {
            await SavePicturesAsync(page, name);
        }

        Assert.Empty(complaints);
        Assert.Empty((await page.EvaluateAsync<string[]>(ListViolations)).Select(violation => $"{name}: {violation}"));
        Assert.True(
            await page.EvaluateAsync<int>("document.documentElement.scrollWidth") <= width,
            $"{name} is too wide"
        );
    }

    public async ValueTask DisposeAsync() => await Task.WhenAll(windows.Select(window => window.CloseAsync()));

    private async Task SavePicturesAsync(IPage page, string name)
    {
        var chosen = await page.EvaluateAsync<string>("document.documentElement.className");
        foreach (var (across, theme) in new[] { (Wide, "light"), (Wide, "dark"), (Phone, "light"), (Phone, "dark") })
        {
            await page.SetViewportSizeAsync(across, Height);
            await page.EvaluateAsync("theme => { document.documentElement.className = theme; }", theme);
            var path = Path.Combine(Folder, $"{name}-{across}-{theme}.png");
            await page.ScreenshotAsync(
                new()
                {
                    Path = path,
                    FullPage = true,
                    Caret = ScreenshotCaret.Initial,
                }
            );
        }

        await page.EvaluateAsync("theme => { document.documentElement.className = theme; }", chosen);
        await page.SetViewportSizeAsync(width, Height);
    }

    private void ComplainIf(bool wrong, string complaint)
    {
        if (wrong)
        {
            complaints.Add(complaint);
        }
    }
}
