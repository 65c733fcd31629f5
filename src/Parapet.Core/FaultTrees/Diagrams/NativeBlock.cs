using System.Runtime.InteropServices;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// A table outside the managed heap, charged to a budget. It needs no bounds checks, and its memory goes back at once,
/// which keeps the peak low when tables double.
/// </summary>
internal sealed unsafe class NativeBlock(Budget budget) : IDisposable
{
    private void* start;
    private long size;

    /// <summary>Keeps the contents. The new part is not cleared.</summary>
    public void* Resize(long bytes)
    {
        budget.Reserve(bytes - size);
        size = bytes;
        try
        {
            return start = NativeMemory.Realloc(start, (nuint)bytes);
        }
        catch (OutOfMemoryException)
        {
            throw budget.OutOfMemory();
        }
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
}
