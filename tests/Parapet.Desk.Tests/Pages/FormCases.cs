using Parapet.Desk.Accounts;
using Parapet.Desk.Messages;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Tests.Pages;

/// <summary>One form, filled in by someone who may.</summary>
/// <param name="Route">As <see cref="Hosting.RouteTests"/> lists it.</param>
/// <param name="Who">The account.</param>
/// <param name="Prepare">Sets the scene, and gives the address of the page.</param>
/// <param name="Button">What is pressed.</param>
/// <param name="Typed">What is typed, as name=value.</param>
internal sealed record FormCase(
    string Route,
    string Who,
    Func<TestDesk, Task<string>> Prepare,
    string Button,
    params string[] Typed
)
{
    /// <summary>What someone else does while the form is open. By default they send the same form.</summary>
    public Func<TestDesk, Task> Meanwhile { get; init; }

    /// <summary>Whether the form must act although it is stale, since it can undo nothing.</summary>
    public bool ActsWhenStale { get; init; }
}

/// <summary>Every form that changes something.</summary>
internal static class FormCases
{
    public const string Words = "Typed by hand";
    private const string Permit = "/permits/WP-0001";
    private const string Note = $"note={Words}";
    private const string Reason = $"reason={Words}";

    private static readonly string[] Job = [$"form.description={Words}", "form.work=hot work", "form.area=X"];

    public static IReadOnlyList<FormCase> All { get; } =
    [
        new("/apply Draft", "applicant", At("/apply"), "Save as a draft", Job) { ActsWhenStale = true },
        new(
            "/apply Submit",
            "applicant",
            async desk => $"/apply?id={await DraftAsync(desk)}",
            "Submit the application",
            Job
        )
        {
            Meanwhile = EditAsync,
        },
        new("/permits/{id} Submit", "applicant", async desk => $"/permits/{await DraftAsync(desk)}", "Submit")
        {
            Meanwhile = EditAsync,
        },
        new("/permits/{id} Release", "approver", AppliedAsync, "Release", Reason) { Meanwhile = EditAsync },
        new("/permits/{id} Reject", "approver", AppliedAsync, "Reject", Reason),
        new("/permits/{id} Close", "applicant", AppliedAsync, "Withdraw the application", Note)
        {
            Meanwhile = desk => desk.Approver.ReleaseAsync("WP-0001"),
        },
        new("/permits/{id} Adopt", "approver", TrialAsync, "Adopt this remedy", "agreed=true", Note),
        new("/permits/{id} Start", "applicant", ReleasedAsync, "Start the work") { Meanwhile = AskAsync },
        new("/permits/{id} Suspend", "applicant", ReleasedAsync, "Suspend", Note)
        {
            Meanwhile = AskAsync,
            ActsWhenStale = true,
        },
        new("/permits/{id} Cancel", "applicant", ReleasedAsync, "Cancel the permit", "neverBegan=true", Note)
        {
            Meanwhile = desk => desk.Applicant.StepAsync("WP-0001", "start"),
        },
        new(
            "/permits/{id} AskExtension",
            "applicant",
            ReleasedAsync,
            "Ask for the extension",
            "until=2027-03-01T20:00",
            Note
        ),
        new("/permits/{id} Extend", "approver", AskedAsync, "Extend", Reason)
        {
            Meanwhile = desk => AskAsync(desk, 14),
        },
        new("/permits/{id} RefuseExtension", "approver", AskedAsync, "Refuse the extension", Reason),
        new("/permits/{id} Restore", "applicant", ReleasedAsync, "Record as restored", "isolation=0"),
        new(
            "/permits/{id} Lift",
            "applicant",
            ReleasedAsync,
            "Record as lifted",
            "isolation=0",
            "until=2027-03-01T14:00"
        ),
        new(
            "/permits/{id} SetAgain",
            "applicant",
            Then("isolations/lift", new { until = "2027-03-01T14:00Z" }),
            "Set again",
            "isolation=0"
        ),
        new("/permits/{id} HandOver", "applicant", TwoShiftsAsync, "Hand over", "isolation=0"),
        new(
            "/permits/{id} WithdrawRestoration",
            "applicant",
            Then("isolations/restore", null),
            "Withdraw the record",
            "isolation=0",
            Note
        ),
        new("/barriers/item", "applicant", DeviationAsync, "Record it", "finding=Cleared", Note)
        {
            Meanwhile = desk => desk.Approver.RecordAsync("B", "deviation"),
        },
        new(
            "/barriers/records/{number:long} Correct",
            "applicant",
            RecordAsync,
            "Correct it",
            "at=2027-02-01T06:00",
            Reason
        ),
        new("/barriers/records/{number:long} Withdraw", "applicant", RecordAsync, "Withdraw it", Reason),
        new("/ Dismiss", "applicant", NoticeAsync, "I have read these") { ActsWhenStale = true },
        new("/account Issue", "applicant", At("/account"), "Make a token", $"purpose={Words}") { ActsWhenStale = true },
        new("/account Revoke", "applicant", At("/account"), "Revoke"),
        new("/administration Create", "administrator", At("/administration"), "Add the account", $"name={Words}"),
        new("/administration Update", "administrator", At("/administration"), "Save applicant")
        {
            Meanwhile = DisableAsync,
        },
        new("/administration Link", "administrator", At("/administration"), "Password link for applicant")
        {
            Meanwhile = DisableAsync,
        },
        new("/administration Revoke", "administrator", At("/administration"), "Revoke A test of applicant"),
        new(
            "/administration/study",
            "administrator",
            At("/administration/study"),
            "Put it in force",
            "files=areas: {X: []}",
            Note
        )
        {
            Meanwhile = desk => desk.UploadAsync(desk.Site.Yaml + "# Newer."),
        },
        new(
            "/administration/messages Add",
            "administrator",
            At("/administration/messages"),
            "Add the address",
            "address=shift@site.example"
        ),
        new("/administration/messages Remove", "administrator", RecipientAsync, "Remove"),
        new("/administration/messages Try", "administrator", RecipientAsync, "Send a test") { ActsWhenStale = true },
    ];

    private static Func<TestDesk, Task<string>> At(string path) => _ => Task.FromResult(path);

    private static Func<TestDesk, Task<string>> Then(string step, object body) =>
        async desk =>
        {
            await ReleasedAsync(desk);
            (await desk.Applicant.PostAsync($"/api{Permit}/{step}", body)).Succeeded();
            return Permit;
        };

    private static async Task<string> DraftAsync(TestDesk desk) =>
        (string)(await desk.Applicant.PostAsync("/api/permits?draft=true", desk.Site.HotWork)).Json["id"];

    private static async Task<string> AppliedAsync(TestDesk desk) =>
        $"/permits/{await desk.Applicant.ApplyAsync(desk.Site.HotWork)}";

    private static async Task EditAsync(TestDesk desk) =>
        (
            await desk.Applicant.SendAsync(
                "PUT",
                $"/api{Permit}",
                desk.Site.HotWork with
                {
                    Precautions = "Wet the deck",
                }
            )
        ).Succeeded();

    private static async Task<string> ReleasedAsync(TestDesk desk)
    {
        await desk.ReleasedAsync(desk.Site.Swap);
        desk.MoveClockTo(5);
        return Permit;
    }

    private static Task AskAsync(TestDesk desk) => AskAsync(desk, 12);

    private static async Task AskAsync(TestDesk desk, int hour) =>
        (
            await desk.Applicant.PostAsync($"/api{Permit}/extension", new { to = desk.Site.Start.AddHours(hour) })
        ).Succeeded();

    private static async Task<string> AskedAsync(TestDesk desk)
    {
        await ReleasedAsync(desk);
        await AskAsync(desk);
        return Permit;
    }

    private static async Task<string> TwoShiftsAsync(TestDesk desk)
    {
        await ReleasedAsync(desk);
        await desk.ReleasedAsync(desk.Site.Swap with { From = desk.Site.Swap.To, To = desk.Site.Swap.To.AddHours(6) });
        return Permit;
    }

    private static async Task<string> TrialAsync(TestDesk desk)
    {
        await desk.ReleasedAsync(desk.Site.EarlySwap);
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        var cut = (await desk.RemediesAsync(weld)).First(remedy => remedy.Permit != weld);
        return $"/permits/{weld}?trial={RemedyOffice.KeyOf(cut)}";
    }

    private static async Task<string> DeviationAsync(TestDesk desk)
    {
        (await desk.Applicant.RecordAsync("B", "deviation", "late")).Succeeded();
        return "/barriers/item?tag=B";
    }

    private static async Task<string> RecordAsync(TestDesk desk) =>
        $"/barriers/records/{(await desk.Applicant.RecordAsync("A", "renewal")).Json["id"]}";

    private static async Task<string> NoticeAsync(TestDesk desk)
    {
        await ReleasedAsync(desk);
        (await desk.Approver.StepAsync("WP-0001", "suspend")).Succeeded();
        return "/";
    }

    private static Task DisableAsync(TestDesk desk) =>
        desk.UseAsync(
            (AccountOffice accounts) =>
                accounts.UpdateAsync(TestDesk.Administrator, "applicant", [DeskRoles.Applicant], disabled: true)
        );

    private static async Task<string> RecipientAsync(TestDesk desk)
    {
        await desk.UseAsync(
            (RecipientOffice recipients) => recipients.AddAsync(TestDesk.Administrator, "shift@site.example")
        );
        return "/administration/messages";
    }
}
