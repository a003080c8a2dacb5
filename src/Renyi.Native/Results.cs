using System.Runtime.CompilerServices;

namespace Renyi.Native;

/// <summary>A struct that a batch has one of for each sample.</summary>
internal interface IResultOf<TOutcome>
{
    /// <summary>Sets every field but the size, since the struct is not cleared first.</summary>
    void Set(in TOutcome outcome);
}

internal static class Results
{
    /// <summary>Builds the result in the caller's memory where it can, which spares a batch the copies.</summary>
    [SkipLocalsInit]
    public static void Set<T, TOutcome>(this in StructArray<T> results, long index, in TOutcome outcome)
        where T : unmanaged, IResultOf<TOutcome>
    {
        if (!results.IsNull)
        {
            Unsafe.SkipInit(out T spare);
            ref T result = ref results.Room(index, ref spare);
            result.Set(outcome);
            results.Write(index, result);
        }
    }
}
