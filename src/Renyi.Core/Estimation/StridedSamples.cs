using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Renyi.Core.Estimation.Kernel;

namespace Renyi.Core.Estimation;

/// <summary>Where one variable lies in memory. With an index, sample s is the one numbered index[s].</summary>
public readonly unsafe struct StridedColumn(double* first, long rowStride, long sampleStride, long* index = null)
{
    public static StridedColumn Zeros => new((double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(Zero)), 0, 0);

    internal long RowStride => rowStride;

    private static ReadOnlySpan<double> Zero => [0];

    internal double* Start(long sample) => first + (sampleStride * (index == null ? sample : index[sample]));

    /// <summary>Writes a vector for each row, from as many samples as there are lanes.</summary>
    [SkipLocalsInit]
    internal void FillLanes(long sample, long rows, Lanes* to)
    {
        double* from = Start(sample);
        long* apart = stackalloc long[Lanes.Count];
        bool areAdjacent = true;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            apart[lane] = Start(sample + lane) - from;
            areAdjacent &= apart[lane] == lane;
        }
        long step = rowStride, ahead = rowStride == 1 ? Lanes.Count * sampleStride : 2 * Lanes.Count;
        for (long row = 0; row < rows; row++, from += step)
        {
            to[row] = areAdjacent ? *(Lanes*)from : Simd.Gather(from, apart);

            // The next samples lie in more streams than the processor follows by itself.
            Simd.Prefetch(from + ahead + (step == 1 ? row * (Lanes.Count - 1) : 0));
        }
    }
}

/// <summary>Samples in the caller's memory, which is only read.</summary>
public sealed unsafe class StridedSamples(StridedColumn columnX, StridedColumn columnY, long rows, long count) : SampleSource(rows, count)
{
    internal override bool IsContiguous => columnX.RowStride == 1 && columnY.RowStride == 1;

    /// <summary>One sample in two plain arrays.</summary>
    public static StridedSamples One(double* x, double* y, long rows) => new(new(x, 1, rows), new(y, 1, rows), rows, 1);

    /// <summary>One variable, which is fitted as differences are.</summary>
    internal static StridedSamples OfValues(double* values, long rows) =>
        new(new(values, 1, 0), StridedColumn.Zeros, rows, 1) { HoldsDifferences = true };

    /// <summary>The first row of a sample at which x (column 0) or y is such a value; −1 if there is none.</summary>
    public long FirstRow(long sample, int column, Func<double, bool> holds)
    {
        for (long row = 0; row < Rows; row++)
        {
            if (holds(column == 0 ? Pair(sample, row).X : Pair(sample, row).Y))
            {
                return row;
            }
        }
        return -1;
    }

    internal (double X, double Y) Pair(long sample, long row) =>
        (columnX.Start(sample)[row * columnX.RowStride], columnY.Start(sample)[row * columnY.RowStride]);

    /// <summary>The x of one sample, as a column to pair with another.</summary>
    internal StridedColumn ColumnX(long sample) => new(columnX.Start(sample), columnX.RowStride, 0);

    internal override void Locate(long sample, out double* x, out double* y)
    {
        x = columnX.Start(sample);
        y = columnY.Start(sample);
    }

    internal override void Fill(long sample, double* x, double* y, long stride)
    {
        Locate(sample, out double* fromX, out double* fromY);
        long strideX = columnX.RowStride, strideY = columnY.RowStride;
        for (long left = Rows; left > 0; left--, x += stride, y += stride, fromX += strideX, fromY += strideY)
        {
            *x = *fromX;
            *y = *fromY;
        }
    }

    internal override void FillLanes(long first, int count, Lanes* x, Lanes* y)
    {
        if (count < Lanes.Count)
        {
            base.FillLanes(first, count, x, y);
            return;
        }
        columnX.FillLanes(first, Rows, x);
        columnY.FillLanes(first, Rows, y);
    }
}
