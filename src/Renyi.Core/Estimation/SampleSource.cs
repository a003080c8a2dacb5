namespace Renyi.Core.Estimation;

/// <summary>Numbered samples of one length: the caller's arrays, or simulated, or rearranged. Safe to read from many threads.</summary>
public abstract unsafe class SampleSource(long rows, long count)
{
    public long Rows { get; } = rows;

    public long Count { get; } = count;

    /// <summary>The relative rounding of each column, where it is coarser than that of doubles; else 0.</summary>
    public (double X, double Y) Resolution { get; init; }

    /// <summary>Whether x holds the differences already, and y is all zeros.</summary>
    public bool HoldsDifferences { get; init; }

    /// <summary>Whether <see cref="Locate"/> can spare a copy.</summary>
    internal virtual bool IsContiguous => false;

    /// <summary>Writes a sample's rows, stride doubles apart.</summary>
    internal abstract void Fill(long sample, double* x, double* y, long stride);

    /// <summary>Writes count samples side by side, a vector for each row.</summary>
    internal virtual void FillLanes(long first, int count, Lanes* x, Lanes* y)
    {
        for (int lane = 0; lane < count; lane++)
        {
            Fill(first + lane, (double*)x + lane, (double*)y + lane, Lanes.Count);
        }
    }

    internal virtual void Locate(long sample, out double* x, out double* y) => throw new NotSupportedException();
}
