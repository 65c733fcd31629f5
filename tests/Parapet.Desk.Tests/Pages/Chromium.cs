using Microsoft.Playwright;

namespace Parapet.Desk.Tests.Pages;

/// <summary>The machine's Chromium, started when a test first needs it and shared by the tests of a class.</summary>
public sealed class Chromium : IAsyncDisposable
{
    // This list replaces Playwright's own. The first line keeps the browser off the network. The rest spares it the
    // pages of its own toolbar and a new frame for each visit, which were a third of its work.
    private const string Unwanted =
        "AimEnabled,HttpsUpgrades,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch,"
        + "InitialWebUI,LensOverlay,PaintHolding,PreloadTopChromeWebUI,RenderDocument,SpareRendererForSitePerProcess,"
        + "WebUIOmniboxAimPopup,WebUIOmniboxPopup,WebUIReloadButton";

    private static readonly string[] Arguments =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        $"--disable-features={Unwanted}",
        "--js-flags=--no-opt --no-maglev",
    ];

    private IPlaywright playwright;
    private IBrowser browser;

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        playwright?.Dispose();
    }

    internal async Task<IBrowser> StartAsync()
    {
        var program = Needs.Program("chromium");
        playwright ??= await Playwright.CreateAsync();
        return browser ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = Arguments });
    }
}
