using System.Runtime.InteropServices;

namespace Renyi.Core.Execution;

/// <summary>Uninitialised memory off the managed heap, which is capped. Use it for all that grows with the input.</summary>
internal readonly unsafe struct NativeBuffer<T>(long length) : IDisposable where T : unmanaged
{
    private const int CacheLine = 64;

    public T* Pointer { get; } = (T*)NativeMemory.AlignedAlloc((nuint)checked(length * sizeof(T)), CacheLine);

    public Span<T> Span => new(Pointer, checked((int)length));

    public ref T this[long index] => ref Pointer[index];

    public void Dispose() => NativeMemory.AlignedFree(Pointer);
}
