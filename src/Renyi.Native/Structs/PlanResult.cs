using Renyi.Core.Inference;

namespace Renyi.Native.Structs;

/// <summary>How renyi_test_samples will test a sample.</summary>
public struct PlanResult
{
    public long StructSize;
    /// <summary>Never RENYI_METHOD_AUTO.</summary>
    public Method Method;
    /// <summary>0 when only the differences are tested, so that the bivariate fit is not needed.</summary>
    [Flag] public int NeedsFit;
    /// <summary>The n of the null table that the test would use; 0 when it needs none.</summary>
    public long TableRows;
}
