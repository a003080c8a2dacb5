using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Renyi.Core.Estimation;
using Renyi.Core.Inference;
using Renyi.Native.Structs;

namespace Renyi.Native.Exports;

/// <summary>The library itself. Returned text is static: do not free it.</summary>
public static unsafe class About
{
    /// <summary>
    /// Starts the library. Returns NULL, or else a message that says why it cannot start; call no other function then.
    /// Without this the first call starts it, and ends the process if there is too little memory. It can be called again.
    /// </summary>
    [UnmanagedCallersOnly(EntryPoint = "renyi_initialize")]
    [C99DeclCode("#include <renyi.h>")]
    [return: C99Type("const char*")]
    public static sbyte* Initialize() => null; // Where starting can fail, the linker puts C in its place: see Platforms.

    /// <summary>The version of the loaded library, to compare with RENYI_VERSION.</summary>
    [UnmanagedCallersOnly(EntryPoint = "renyi_version")]
    [return: C99Type("const char*")]
    public static sbyte* Version() => Static(BuildInfo.Version);

    /// <summary>The vector width of the build that the loader chose: 128, 256 or 512.</summary>
    [UnmanagedCallersOnly(EntryPoint = "renyi_vector_bits")]
    public static int VectorBits() => 8 * Vector<byte>.Count;

    /// <summary>A status as a lower-case word, such as "not_converged".</summary>
    [UnmanagedCallersOnly(EntryPoint = "renyi_status_name")]
    [return: C99Type("const char*")]
    public static sbyte* StatusName([C99Type("renyi_status")] Status status) => Static(StatusText.Name(status));

    /// <summary>What a status means, and how to mend it.</summary>
    [UnmanagedCallersOnly(EntryPoint = "renyi_status_message")]
    [return: C99Type("const char*")]
    public static sbyte* StatusMessage([C99Type("renyi_status")] Status status) => Static(StatusText.Message(status));

    /// <summary>A closer message than that of the status, when a fit's cause is not RENYI_CAUSE_NONE.</summary>
    [UnmanagedCallersOnly(EntryPoint = "renyi_cause_message")]
    [return: C99Type("const char*")]
    public static sbyte* CauseMessage([C99Type("renyi_cause")] Cause cause) => Static(StatusText.Message(cause));

    /// <summary>Reports the limits.</summary>
    /// <param name="limits">out, 1</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_get_limits")]
    [return: C99Type("renyi_status")]
    public static Status GetLimits([C99Type("renyi_limits*")] Limits* limits) => Guard.Run(() =>
    {
        Guard.Array(limits).Write(0, new()
        {
            Rows = Limit.Rows,
            Samples = Limit.Samples,
            Cells = Limit.Cells,
            Threads = Limit.Threads,
            Grid = Limit.Grid,
            Resamples = Limit.Resamples,
            TailResamples = Limit.TailResamples,
            Simulations = Limit.Simulations,
            SimulatedRows = Limit.SimulatedRows,
            HenzeZirklerRows = Limit.HenzeZirklerRows,
            CalibratedRows = TestSettings.CalibratedRows,
            Compared = Studying.MostCompared,
            Terms = Studying.MostTerms,
            StudyCells = Limit.StudyCells,
            GroupedRows = Limit.GroupedRows,
        });
        return Status.Ok;
    });

    // A UTF-8 literal lies in the library's read-only data, with a terminating zero.
    private static sbyte* Static(ReadOnlySpan<byte> literal) => (sbyte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(literal));
}
