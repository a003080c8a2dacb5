using Renyi.Core.Model;

namespace Renyi.Core.Reliability;

/// <summary>A running count, mean and root of the sum of squares, which cannot overflow.</summary>
internal record struct Tally(long Count, double Mean, double Root)
{
    public readonly double Squares => Root * Root;

    public void Add(double value)
    {
        double gap = value - Mean;
        Count++;
        (Mean, Root) = (Mean + (gap / Count), Normal.Hypot(Root, gap * Math.Sqrt(1 - (1.0 / Count))));
    }
}
