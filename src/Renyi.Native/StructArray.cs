using Renyi.Native.Structs;

namespace Renyi.Native;

/// <summary>
/// The caller's structs, which begin with their size and may be those of an earlier release. A field that they lack reads as zero,
/// so zero must be the default of every field that is added. Nothing is read or written past their size.
/// </summary>
internal readonly unsafe struct StructArray<T> where T : unmanaged
{
    private readonly byte* first;
    private readonly long size;

    /// <summary>The first struct gives the size of them all.</summary>
    public StructArray(T* pointer)
        : this(pointer, pointer == null ? sizeof(T) : *(long*)pointer)
    {
    }

    public StructArray(T* pointer, long size)
    {
        Require(size == sizeof(T) || WasReleased(size), Status.BadStructSize);
        first = (byte*)pointer;
        this.size = size;
    }

    public bool IsNull => first == null;

    /// <summary>What is read has today's size, or 0 if its own is not that of the first. Writing to a null array does nothing.</summary>
    public T this[long index]
    {
        get
        {
            T value = default;
            Copy(first + (index * size), &value);
            *(long*)&value = *(long*)&value == size ? sizeof(T) : 0;
            return value;
        }
        set => Write(index, value);
    }

    /// <summary>Where to build a result before it is written: in its place if it fits there.</summary>
    public ref T Room(long index, ref T spare) => ref size == sizeof(T) ? ref ((T*)first)[index] : ref spare;

    public void Write(long index, in T value)
    {
        if (!IsNull)
        {
            fixed (T* from = &value)
            {
                Copy(from, first + (index * size));
            }
            *(long*)(first + (index * size)) = size;
        }
    }

    /// <summary>Of results, whose status follows their size: the first without an estimate; else minority if any has it; else ok.</summary>
    public Status Overall(long count)
    {
        Status overall = Status.Ok;
        for (long i = 0; i < count && overall <= Status.Minority; i++)
        {
            overall = (Status)Math.Max(*(int*)(first + (i * size) + sizeof(long)), (int)overall);
        }
        return overall;
    }

    // Add a line when a released struct grows. The tests of the released headers fail until then.
    private static bool WasReleased(long size) =>
        (typeof(T) == typeof(Options) && size == 80)
        || (typeof(T) == typeof(Limits) && size == 96)
        || (typeof(T) == typeof(Scenario) && size == 80)
        || (typeof(T) == typeof(TestResult) && size == 112)
        || (typeof(T) == typeof(NormalityResult) && size == 72)
        || (typeof(T) == typeof(StudyResult) && size == 104)
        || (typeof(T) == typeof(AgreementResult) && size == 312);

    private void Copy(void* from, void* to)
    {
        if (size != sizeof(T))
        {
            Buffer.MemoryCopy(from, to, size, size);
        }
        else if (from != to)
        {
            *(T*)to = *(T*)from;
        }
    }
}
