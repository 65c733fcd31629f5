using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages.Permits;

/// <summary>The copy that is printed and kept at the worksite.</summary>
internal sealed class CopyPage(DeskDb db, DecisionOffice decisions) : BoardPage
{
    public PermitRecord Permit { get; private set; } = null!;

    public Decision? Release { get; private set; }

    public async Task OnGetAsync(string id)
    {
        Permit = await Board.FindAsync(db, id);
        Release = (await decisions.ListAsync(Permit)).LastOrDefault(decision => decision.Ruling == Ruling.Release);
    }
}
