using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Parapet.Desk.Accounts;
using Parapet.Desk.Hosting;
using Parapet.Desk.Studies;
using Parapet.Formats.Studies;

namespace Parapet.Desk.Pages.Administration;

/// <summary>The versions of the study, and the form for a new one.</summary>
[Authorize(Roles = DeskRoles.Administrator)]
[RequestSizeLimit(Safeguards.LargestUpload)]
internal sealed class StudyPage(StudyOffice studies) : BoardPage
{
    public IReadOnlyList<StudyVersion> Versions { get; private set; } = [];

    protected override bool ShowsVerdicts => false;

    public async Task OnGetAsync() => Versions = await studies.ListAsync();

    public async Task<IActionResult> OnGetDownloadAsync(int version) =>
        File((await studies.FindAsync(version)).Archive, "application/zip", $"study-{version}.zip");

    public Task<IActionResult> OnPostAsync(List<IFormFile> files, string? note, int? seen) =>
        AttemptAsync(
            async () =>
                DoneOnBoard(
                    "/administration/study",
                    await studies.UploadAsync(Actor, await ReadAsync(files), note, seen)
                ),
            OnGetAsync
        );

    private static async Task<StudyFiles> ReadAsync(List<IFormFile> files)
    {
        Dictionary<string, byte[]> contents = [];
        foreach (var file in files)
        {
            using var bytes = new MemoryStream();
            await file.CopyToAsync(bytes);
            if (!contents.TryAdd(TypedText.Line(Path.GetFileName(file.FileName), "A file's name"), bytes.ToArray()))
            {
                throw RefusalException.Invalid(
                    "Two of the files have the same name. Put the study's folder in a ZIP archive, and choose that."
                );
            }
        }

        var first = contents.Keys.FirstOrDefault() ?? throw RefusalException.Invalid("Choose the study's files.");
        var isArchive = contents.Count == 1 && first.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);
        return StudyFiles.InMemory(
            Path.GetFileNameWithoutExtension(first),
            isArchive ? StudyArchive.Unpack(contents[first], first) : contents
        );
    }
}
