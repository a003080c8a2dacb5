using System.Runtime.CompilerServices;

namespace Renyi.Native;

/// <summary>The checks that every export shares. An exception that left an export would abort the host.</summary>
internal static unsafe class Guard
{
    // Never inlined: the first call starts the runtime, which resets the stack cookie under an export that has a buffer.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Status Run(Func<Status> body)
    {
        try
        {
            Finalizers.RunPending();
            return body();
        }
        catch (RenyiException failure)
        {
            return failure.Status;
        }
        catch (OutOfMemoryException)
        {
            return Status.OutOfMemory;
        }
        catch (Exception)
        {
            return Status.InternalError;
        }
    }

    public static T* NotNull<T>(T* pointer) where T : unmanaged
    {
        Require(pointer != null, Status.NullPointer);
        return pointer;
    }

    /// <summary>Checks a struct, or the first of an array of them, that begins with its own size.</summary>
    public static T* Sized<T>(T* pointer) where T : unmanaged
    {
        Require(*(long*)NotNull(pointer) == sizeof(T), Status.BadStructSize);
        return pointer;
    }

    public static T* SizedOrNull<T>(T* pointer) where T : unmanaged => pointer == null ? null : Sized(pointer);

    public static Status Initialize<T>(T* pointer, long size, T value) where T : unmanaged
    {
        NotNull(pointer);
        Require(size == sizeof(T), Status.BadStructSize);
        *pointer = value;
        *(long*)pointer = size;
        return Status.Ok;
    }

    /// <summary>The first status without an estimate; else minority if any has it; else ok.</summary>
    public static Status Overall(long count, Func<long, Status> statuses)
    {
        Status overall = Status.Ok;
        for (long i = 0; i < count && overall <= Status.Minority; i++)
        {
            overall = (Status)Math.Max((int)statuses(i), (int)overall);
        }
        return overall;
    }

    public static long Length(long length, long least, long most)
    {
        Require(length >= least, Status.BadLength);
        Require(length <= most, Status.TooLarge);
        return length;
    }
}
