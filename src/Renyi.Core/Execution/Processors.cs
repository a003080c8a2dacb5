namespace Renyi.Core.Execution;

/// <summary>Linux often leaves a new thread waiting on its creator's processor for longer than a whole fit takes.</summary>
internal static unsafe class Processors
{
    private const int Bytes = 128;

    /// <summary>Moves a thread off this processor, and leaves it free to run wherever it could. A refusal does no harm.</summary>
    public static void MoveElsewhere(nuint thread)
    {
        byte* allowed = stackalloc byte[Bytes];
        int here = Posix.CurrentProcessor();
        if (here is < 0 or >= 8 * Bytes || Posix.GetAffinity(thread, Bytes, allowed) != 0)
        {
            return;
        }
        byte withThisOne = allowed[here / 8];
        allowed[here / 8] &= (byte)~(1 << (here % 8));
        _ = Posix.SetAffinity(thread, Bytes, allowed);
        allowed[here / 8] = withThisOne;
        _ = Posix.SetAffinity(thread, Bytes, allowed);
    }
}
