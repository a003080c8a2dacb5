using System.Runtime.InteropServices;

namespace Renyi.Core.Execution;

/// <summary>
/// Threads come straight from the system. Thread.Join returns while the thread is still leaving the runtime, and a host
/// that forked just then would hand its child a lock that nobody releases; a system join waits for the very end.
/// </summary>
internal static unsafe partial class Posix
{
    [LibraryImport("libc", EntryPoint = "pthread_create")]
    public static partial int CreateThread(nuint* thread, void* attributes, delegate* unmanaged<nint, nint> body, nint argument);

    [LibraryImport("libc", EntryPoint = "pthread_tryjoin_np")]
    public static partial int TryJoinThread(nuint thread, nint* result);

    [LibraryImport("libc", EntryPoint = "pthread_self")]
    [SuppressGCTransition]
    public static partial nuint CurrentThread();

    [LibraryImport("libc", EntryPoint = "pthread_getaffinity_np")]
    public static partial int GetAffinity(nuint thread, nuint bytes, void* processors);

    [LibraryImport("libc", EntryPoint = "pthread_setaffinity_np")]
    public static partial int SetAffinity(nuint thread, nuint bytes, void* processors);

    [LibraryImport("libc", EntryPoint = "sched_getcpu")]
    public static partial int CurrentProcessor();

    [LibraryImport("libc", EntryPoint = "sched_yield")]
    public static partial int Yield();

    [LibraryImport("libc", EntryPoint = "usleep")]
    public static partial int Sleep(uint microseconds);
}
