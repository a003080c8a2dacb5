using Renyi.Core.Estimation;
using Renyi.Core.Execution;

namespace Renyi.Core.Studies;

/// <summary>A copy of one sample with its rows sorted by group, so that each group is a sample too.</summary>
internal sealed unsafe class Groups : IDisposable
{
    private readonly StridedSamples source;
    private readonly NativeBuffer<double> values;
    private readonly long* labels;

    /// <summary>Where each group begins, and where the last ends.</summary>
    private readonly long[] starts;

    /// <summary>A label is a number under count, or −1 for a row in no group.</summary>
    public Groups(StridedSamples one, long* labels, int count)
    {
        source = one;
        this.labels = labels;
        starts = new long[count + 1];
        for (long row = 0; row < one.Rows; row++)
        {
            Require(labels[row] >= -1 && labels[row] < count, Status.BadGroup);
            starts[labels[row] + 1] += labels[row] < 0 ? 0 : 1;
        }
        for (int group = 0; group < count; group++)
        {
            starts[group + 1] += starts[group];
        }
        values = new(2 * Rows);
        ForEachRow((row, place) => (values[place], values[Rows + place]) = one.Pair(0, row));
    }

    public long Rows => starts[^1];

    public long Start(int group) => starts[group];

    public StridedSamples Sample(int group)
    {
        double* x = values.Pointer + starts[group];
        return new(new(x, 1, 0), new(x + Rows, 1, 0), starts[group + 1] - starts[group], 1)
        {
            Resolution = source.Resolution,
            HoldsDifferences = source.HoldsDifferences,
        };
    }

    /// <summary>Puts something known of each sorted row back in the caller's order. A null output is skipped.</summary>
    public void Unsort<T>(NativeBuffer<T> sorted, T* output, T inNoGroup) where T : unmanaged
    {
        if (output != null)
        {
            new Span<T>(output, (int)source.Rows).Fill(inNoGroup);
            ForEachRow((row, place) => output[row] = sorted[place]);
        }
    }

    public void Dispose() => values.Dispose();

    private void ForEachRow(Action<long, long> visit)
    {
        long[] next = [.. starts];
        for (long row = 0; row < source.Rows; row++)
        {
            if (labels[row] >= 0)
            {
                visit(row, next[labels[row]]++);
            }
        }
    }
}
