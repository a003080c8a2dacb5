using System.Runtime.CompilerServices;
using Renyi.Core.Estimation;
using Renyi.Core.Inference;
using Renyi.Core.Inference.Hypotheses;
using Renyi.Native.Structs;

namespace Renyi.Native;

/// <summary>Where tests of samples are written. The evidence may be null.</summary>
internal sealed unsafe class TestOutputs(TestResult* resultPointer, EvidenceResult* evidencePointer, bool logged)
{
    private readonly StructArray<TestResult> results = Guard.Array(resultPointer);
    private readonly StructArray<EvidenceResult> evidence = Guard.ArrayOrNull(evidencePointer);

    public Status Overall(long count) => results.Overall(count);

    public EvidenceSink Sink(StridedSamples source, Func<long, Hypothesis> tested)
    {
        bool suggestsLogs = !evidence.IsNull && !logged && source.Count == 1 && Logs.WouldHelp(source);
        return [SkipLocalsInit] (long i, in TestOutcome outcome, in Evidence used) =>
        {
            if (logged)
            {
                results.Set(i, Logs.AsRatio(outcome, tested(i)));
            }
            else
            {
                results.Set(i, outcome);
            }
            evidence.Set(i, used with { Logged = logged, SuggestsLogs = suggestsLogs, IsBound = outcome.PValue.AtFloor });
        };
    }
}
