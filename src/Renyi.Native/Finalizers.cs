using System.Runtime.CompilerServices;

namespace Renyi.Native;

/// <summary>
/// Does the work of the finalizer thread, which a system with fork never starts (see Platforms). Without this, each thread that called the
/// library and ended would leave its managed thread id behind.
/// </summary>
internal static class Finalizers
{
    public static void RunPending() => _ = DrainQueue(null);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod)]
    private static extern uint DrainQueue([UnsafeAccessorType("System.Runtime.__Finalizer, System.Private.CoreLib")] object? owner);
}
