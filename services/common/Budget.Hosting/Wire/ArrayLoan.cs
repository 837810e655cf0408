using System.Buffers;

namespace Budget.Hosting;

/// <summary>Pooled arrays for the columns of one batch, so that a long upload leaves no garbage.</summary>
internal sealed class ArrayLoan : IDisposable
{
    private Action? giveBack;

    /// <summary>An uninitialised array: exact with no loan, and at least this long with one. Empty stays empty.</summary>
    public static T[] Take<T>(ArrayLoan? loan, int length)
        where T : unmanaged
    {
        if (loan is null || length == 0)
        {
            return GC.AllocateUninitializedArray<T>(length);
        }

        var array = ArrayPool<T>.Shared.Rent(length);
        loan.giveBack += () => ArrayPool<T>.Shared.Return(array);
        return array;
    }

    public void Dispose() => Interlocked.Exchange(ref giveBack, null)?.Invoke();
}
