using System.Runtime.CompilerServices;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>Two passes that only add up, for one read of memory: the second finds each slice in the cache.</summary>
internal unsafe struct TwinPass<TPass>(in TPass first, in TPass second) : IPass where TPass : unmanaged, IPass
{
    private TPass first = first, second = second;

    public static int Slots => 2 * TPass.Slots;

    /// <summary>Moves the second pass's sums to their usual slots.</summary>
    public static void TakeSecond(ref Sums sums) => sums[TPass.Slots..Slots].CopyTo(sums);

    [SkipLocalsInit]
    public void Run(Lanes* x, Lanes* y, long count, long skipped, ref Sums sums)
    {
        second.Run(x, y, count, skipped, ref sums);
        sums[..TPass.Slots].CopyTo(sums[TPass.Slots..]);
        first.Run(x, y, count, skipped, ref sums);
    }
}
