using System.Runtime.InteropServices;
using Parapet.Core.Execution;

namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// A table outside the managed heap, charged to a budget. It needs no bounds checks, and its memory goes back at once,
/// which keeps the peak low when tables double.
/// </summary>
internal sealed unsafe partial class NativeBlock(Budget budget) : IDisposable
{
    private const long HugePage = 2 << 20;

    private void* start;
    private long size;

    /// <summary>Keeps the contents. The new part is not cleared.</summary>
    public void* Resize(long bytes)
    {
        budget.Reserve(bytes - size);
        size = bytes;
        try
        {
            start = NativeMemory.Realloc(start, (nuint)bytes);
        }
        catch (OutOfMemoryException)
        {
            throw budget.OutOfMemory();
        }

        if (bytes >= HugePage && OperatingSystem.IsLinux())
        {
            AskForHugePages();
        }

        return start;
    }

    /// <summary>Drops the contents, and gives zeros.</summary>
    public void* Reset(long bytes)
    {
        if (bytes != size)
        {
            Dispose();
            Resize(bytes);
        }

        NativeMemory.Clear(start, (nuint)bytes);
        return start;
    }

    public void Dispose()
    {
        NativeMemory.Free(start);
        budget.Release(size);
        start = null;
        size = 0;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint address, nuint length, int advice);

    // The tables are read at random, so with small pages most reads also miss the address cache. It is only advice: a
    // refusal does no harm.
    private void AskForHugePages()
    {
        const int hugePages = 14;
        var offset = (nuint)start % (nuint)Environment.SystemPageSize;
        _ = Advise((nuint)start - offset, (nuint)size + offset, hugePages);
    }
}
