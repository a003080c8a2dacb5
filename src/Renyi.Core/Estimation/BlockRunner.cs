using Renyi.Core.Estimation.Kernel;
using Renyi.Core.Execution;

namespace Renyi.Core.Estimation;

/// <summary>Shares the samples of a source among threads, a block at a time.</summary>
internal static class BlockRunner
{
    private const long RowsPerItem = 8192;

    /// <summary>Calls body(block, first) so that every sample is in one block.</summary>
    public static void ForEach(SampleSource source, Job job, Action<SampleBlock, long> body)
    {
        long atOnce = SampleBlock.SamplesAtOnce(source), slices = SampleBlock.SliceCount(source);
        long perItem = atOnce * Math.Max(1, RowsPerItem / (atOnce * Math.Max(source.Rows, 16)));
        long items = (source.Count + perItem - 1) / perItem;

        // A few long samples keep the threads busier when they share each pass.
        bool sharePasses = slices > items;
        using var crew = new Crew(job, Math.Max(items, slices), (double)source.Count * source.Rows);
        var blocks = new SampleBlock?[crew.Size];
        void RunItem(int worker, long item)
        {
            SampleBlock block = blocks[worker] ??= new(source, job, sharePasses ? crew : null);
            long first = item * perItem, end = Math.Min(first + perItem, source.Count);
            for (long sample = first; sample < end; sample += atOnce)
            {
                body(block, sample);
            }
            job.Advance((end - first) * source.Rows);
        }

        try
        {
            for (long item = 0; sharePasses && item < items; item++)
            {
                RunItem(0, item);
            }
            if (!sharePasses)
            {
                crew.For(items, RunItem);
            }
        }
        finally
        {
            foreach (SampleBlock? block in blocks)
            {
                block?.Dispose();
            }
        }
    }
}
