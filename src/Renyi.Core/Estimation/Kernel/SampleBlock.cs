using System.Numerics;
using System.Runtime.CompilerServices;
using Renyi.Core.Execution;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>
/// The data that passes read. Short samples lie side by side, one in each lane. A long one is spread over all lanes,
/// whose sums are then joined, so that every lane holds the same. The code above does not know which.
/// </summary>
internal sealed unsafe class SampleBlock : IDisposable
{
    private const long LongestInLanes = 512;

    // Sums are taken in slices of a fixed length and joined in order, so the threads cannot change the rounding.
    private const long RowsPerSlice = 16_384;

    // Whole cache lines, so that two threads never write to the same one.
    private const int TotalsPerSlice = (Sums.Capacity + 7) / 8 * 8;

    private readonly SampleSource source;
    private readonly Job job;
    private readonly Crew? crew;
    private readonly NativeBuffer<double> totals;
    private readonly Action<int, long>? runSlice;
    private readonly NativeBuffer<Lanes> copy;
    private readonly long vectors;
    private Lanes* x, y;
    private void* currentPass;
    private delegate*<SampleBlock, long, void> currentRun;

    /// <summary>With a crew, the passes over a long sample are shared among its threads.</summary>
    public SampleBlock(SampleSource source, Job job, Crew? crew = null)
    {
        (this.source, this.job, this.crew) = (source, job, crew);
        vectors = IsLong(source) ? source.Rows / Lanes.Count : source.Rows;
        try
        {
            copy = new(IsLong(source) && source.IsContiguous ? 0 : 2 * (vectors + 1));
            if (IsLong(source))
            {
                totals = new(TotalsPerSlice * SliceCount(source));
                runSlice = (_, slice) => currentRun(this, slice);
            }
        }
        catch (OutOfMemoryException)
        {
            Dispose();
            throw;
        }
    }

    public long Rows => source.Rows;

    public (double X, double Y) Resolution => source.Resolution;

    public static int SamplesAtOnce(SampleSource source) => IsLong(source) ? 1 : Lanes.Count;

    public static long SliceCount(SampleSource source) => Math.Max(1, (source.Rows + RowsPerSlice - 1) / RowsPerSlice);

    /// <summary>Loads the samples from first on, and returns how many. Lanes past those hold no pairs.</summary>
    public int Load(long first)
    {
        x = copy.Pointer;
        y = x + vectors + 1;
        if (!IsLong(source))
        {
            int count = (int)Math.Min(Lanes.Count, source.Count - first);
            if (count < Lanes.Count)
            {
                copy.Span.Fill(All(double.NaN));
            }
            source.FillLanes(first, count, x, y);
            return count;
        }
        if (source.IsContiguous)
        {
            source.Locate(first, out double* inPlaceX, out double* inPlaceY);
            x = (Lanes*)inPlaceX;
            y = (Lanes*)inPlaceY;
        }
        else
        {
            source.Fill(first, (double*)x, (double*)y, 1);
        }
        return 1;
    }

    /// <summary>Copies rows of a long sample.</summary>
    [MethodImpl(Inline)]
    public void CopyRows(long first, int count, double* toX, double* toY)
    {
        new Span<double>((double*)x + first, count).CopyTo(new(toX, count));
        new Span<double>((double*)y + first, count).CopyTo(new(toY, count));
    }

    /// <summary>Scans, with moments about the first pair, which it returns. That pair may be missing.</summary>
    public (Lanes X, Lanes Y) Scan(out Sums sums)
    {
        (Lanes firstX, Lanes firstY) = IsLong(source) ? (All(*(double*)x), All(*(double*)y)) : Rows > 0 ? (*x, *y) : default;
        Run(IsLong(source) ? new ScanPass(firstX, firstY, Vector<ulong>.Indices, (ulong)Lanes.Count) : new(firstX, firstY, default, 1),
            out sums);
        return (firstX, firstY);
    }

    [MethodImpl(Inline)]
    public void Run<TPass>(in TPass pass, out Sums sums) where TPass : unmanaged, IPass
    {
        Unsafe.SkipInit(out sums);
        if (runSlice == null)
        {
            Unsafe.AsRef(in pass).Run(x, y, vectors, 0, ref sums);
        }
        else
        {
            RunLong(pass, ref sums);
        }
    }

    public void Dispose()
    {
        copy.Dispose();
        totals.Dispose();
    }

    private static bool IsLong(SampleSource source) => source.Rows > LongestInLanes;

    private static void RunSlice<TPass>(SampleBlock block, long slice) where TPass : unmanaged, IPass
    {
        long length = RowsPerSlice / Lanes.Count, first = slice * length;
        Unsafe.SkipInit(out Sums sums);
        ((TPass*)block.currentPass)->Run(block.x + first, block.y + first, Math.Min(length, block.vectors - first), first, ref sums);
        for (int slot = 0; slot < TPass.Slots; slot++)
        {
            block.totals[(TotalsPerSlice * slice) + slot] = JoinLanes<TPass>(slot, sums[slot])[0];
        }
    }

    private static Lanes JoinLanes<TPass>(int slot, Lanes lanes) where TPass : IPass
    {
        Lanes total = All(lanes[0]);
        for (int lane = 1; lane < Lanes.Count; lane++)
        {
            total = TPass.Join(slot, total, All(lanes[lane]));
        }
        return total;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunLong<TPass>(TPass pass, ref Sums sums) where TPass : unmanaged, IPass
    {
        long count = SliceCount(source);
        currentPass = &pass;
        currentRun = &RunSlice<TPass>;
        if (crew != null)
        {
            crew.For(count, runSlice!);
        }
        for (long slice = 0; crew == null && slice < count; slice++)
        {
            job.Poll();
            RunSlice<TPass>(this, slice);
        }

        Lanes lastX = All(double.NaN), lastY = lastX;
        CopyRows(vectors * Lanes.Count, (int)(source.Rows % Lanes.Count), (double*)&lastX, (double*)&lastY);
        pass.Run(&lastX, &lastY, 1, vectors, ref sums);

        for (int slot = 0; slot < TPass.Slots; slot++)
        {
            Lanes total = JoinLanes<TPass>(slot, sums[slot]);
            for (long slice = 0; slice < count; slice++)
            {
                total = TPass.Join(slot, total, All(totals[(TotalsPerSlice * slice) + slot]));
            }
            sums[slot] = total;
        }
    }
}
