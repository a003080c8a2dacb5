using Renyi.Core.Model;

namespace Renyi.Core.Estimation;

/// <summary>α and the start.</summary>
public readonly record struct FitSettings
{
    public const double DefaultAlpha = 0.2;

    public FitSettings(double alpha, Start start = Start.Robust, Parameters? given = null)
    {
        Require(start is Start.Robust or Start.Mle || (start == Start.Given && given != null), Status.BadStart);
        (Alpha, Start) = (Tuning.Checked(alpha), start);
        Given = start == Start.Given ? Normal.From(given!.Value) : default;
    }

    public double Alpha { get; internal init; }

    public Start Start { get; internal init; }

    internal Normal Given { get; init; }
}
