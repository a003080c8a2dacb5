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
                TestResult.Write(results, i, Logs.AsRatio(outcome, tested(i)));
            }
            else
            {
                TestResult.Write(results, i, outcome);
            }
            Unsafe.SkipInit(out EvidenceResult spare);
            ref EvidenceResult kept = ref evidence.Room(i, ref spare);
            kept.Set(used);
            (kept.Logged, kept.SuggestsLogs, kept.IsBound) = (logged ? 1 : 0, suggestsLogs ? 1 : 0, outcome.PValue.AtFloor ? 1 : 0);
            evidence.Write(i, kept);
        };
    }
}
