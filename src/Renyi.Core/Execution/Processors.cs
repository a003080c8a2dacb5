namespace Renyi.Core.Execution;

/// <summary>
/// The processors that a thread may run on. Linux often leaves a new thread on its creator's processor for longer than a
/// whole fit takes, so helpers start on another and then get their freedom back. The caller's own set is never changed.
/// </summary>
internal unsafe struct Processors
{
    private const int Bytes = 128, AttributeBytes = 64;

    private fixed byte bits[Bytes];

    /// <summary>Empty if the system will not say, which makes the calls below fall back on the default.</summary>
    public static Processors OfThisThread()
    {
        Processors allowed = default;
        _ = Posix.GetAffinity(0, Bytes, &allowed);
        return allowed;
    }

    public readonly bool StartElsewhere(nuint* thread, delegate* unmanaged<nint, nint> body, nint argument)
    {
        Processors others = this;
        int here = Posix.CurrentProcessor();
        if (here is >= 0 and < 8 * Bytes)
        {
            others.bits[here / 8] &= (byte)~(1 << (here % 8));
        }
        long* attributes = stackalloc long[AttributeBytes / sizeof(long)];
        _ = Posix.InitAttributes(attributes);
        bool started = new ReadOnlySpan<byte>(&others, Bytes).ContainsAnyExcept((byte)0)
            && Posix.SetAttributeAffinity(attributes, Bytes, &others) == 0
            && Posix.CreateThread(thread, attributes, body, argument) == 0;
        _ = Posix.DestroyAttributes(attributes);
        return started || Posix.CreateThread(thread, null, body, argument) == 0;
    }

    /// <summary>Lets the current thread run on any of these.</summary>
    public readonly void AllowAll()
    {
        Processors all = this;
        _ = Posix.SetAffinity(0, Bytes, &all);
    }
}
