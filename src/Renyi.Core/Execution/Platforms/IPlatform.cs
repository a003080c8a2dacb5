namespace Renyi.Core.Execution.Platforms;

/// <summary>
/// All that the core asks of the operating system. Threads come straight from it: Thread.Join returns while the thread is
/// still leaving the runtime, and a host that forked just then would hand its child a lock that nobody releases.
/// </summary>
internal unsafe interface IPlatform
{
    static IPlatform Current { get; } = OperatingSystem.IsWindows() ? new Windows() : OperatingSystem.IsMacOS() ? new MacOS() : new Linux();

    /// <summary>The processors that this thread may run on now.</summary>
    int AllowedProcessors() => Environment.ProcessorCount;

    /// <summary>How many more threads would use up the address space, or null when it has no cap.</summary>
    long? RoomForThreads() => null;

    bool TryStartThread(delegate* unmanaged<nint, nint> body, nint argument, out nuint thread);

    /// <summary>True once the thread is wholly gone. It is called only on threads that are about to end, so it may wait.</summary>
    bool TryJoinThread(nuint thread);

    nuint CurrentThread();

    void Yield();

    /// <summary>Sleeps for a millisecond at most.</summary>
    void Nap();
}
