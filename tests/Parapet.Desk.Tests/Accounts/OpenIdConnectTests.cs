using Parapet.Desk.Accounts;

namespace Parapet.Desk.Tests.Accounts;

public class OpenIdConnectTests
{
    [Theory, OnBothDatabases]
    public async Task Someone_whom_the_provider_vouches_for_gets_a_new_account_with_no_role(Engine engine)
    {
        await using var provider = new MockProvider();
        await provider.StartAsync();
        await using var desk = await TestDesk.StartOwnAsync(engine, adjust: settings =>
            settings with
            {
                Provider = new(new Uri(provider.Address), MockProvider.Client, "secret"),
                Time = TimeProvider.System,
            }
        );
        await desk.AddAsync("administrator", DeskRoles.Administrator);

        // The provider calls them "approver", and claims that role, and neither counts.
        var visitor = desk.Visit();
        Assert.Contains("approver-2 You have no role yet", (await SignInAsync(visitor)).Text, StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.Forbidden, (await visitor.GetAsync("/")).Status);

        await desk.UseAsync(
            (AccountOffice accounts) =>
                accounts.UpdateAsync(TestDesk.Administrator, "approver-2", [DeskRoles.Viewer], disabled: false)
        );
        Assert.Contains("Permit meeting", (await SignInAsync(desk.Visit())).Text, StringComparison.Ordinal);

        provider.Audience = "another application";
        (await SignInAsync(desk.Visit())).WasRefused(HttpStatusCode.Forbidden, "did not sign you in");
    }

    private static async Task<Answer> SignInAsync(Visitor visitor)
    {
        var answer = await visitor.GetAsync("/account/sign-in?handler=provider");
        Assert.Contains("code_challenge=", answer.Location, StringComparison.Ordinal);
        for (var hops = 0; hops < 5 && answer.Location is not null; hops++)
        {
            answer = await visitor.GetAsync(answer.Location);
        }

        return answer;
    }
}
