using System.Runtime.InteropServices;
using Renyi.Core.Execution;

namespace Renyi.Core.Inference.Calibrated;

/// <summary>Samples gathered by the null table that they need, which differs as their missing values do.</summary>
internal sealed unsafe class DesignGroups : IDisposable
{
    private const long SamplesPerPoll = 65_536;

    private readonly Dictionary<NullDesign, long> firsts = [];
    private readonly NativeBuffer<TailCount> counts;

    /// <summary>A sample whose design is null is left out.</summary>
    public DesignGroups(long samples, Func<long, NullDesign?> designOf, Job job)
    {
        void Visit(Action<long, NullDesign> visit)
        {
            for (long i = 0; i < samples; i++)
            {
                if (i % SamplesPerPoll == 0)
                {
                    job.Poll();
                }
                if (designOf(i) is { } design)
                {
                    visit(i, design);
                }
            }
        }

        Visit((_, design) => CollectionsMarshal.GetValueRefOrAddDefault(Sizes, design, out bool _)++);
        long total = 0;
        foreach ((NullDesign design, long size) in Sizes)
        {
            firsts[design] = total += size;
        }

        // Each group fills from its end, which leaves its entry in firsts at its first sample.
        counts = new(total);
        try
        {
            Visit((i, design) => counts[--CollectionsMarshal.GetValueRefOrNullRef(firsts, design)] = new() { Sample = i });
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Dictionary<NullDesign, long> Sizes { get; } = [];

    /// <summary>An empty count for each sample of the group.</summary>
    public TailCount* Counts(NullDesign design) => counts.Pointer + firsts[design];

    public void Dispose() => counts.Dispose();
}
