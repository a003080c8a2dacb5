namespace Renyi.Core.Inference.Sandwiched;

internal readonly partial struct NullScores
{
    private static ReadOnlySpan<ushort> Table => [0];
}
