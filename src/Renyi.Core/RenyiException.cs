namespace Renyi.Core;

/// <summary>A bad argument or a failed call. Degenerate data is not thrown: it is a status in the result.</summary>
public sealed class RenyiException(Status status) : Exception
{
    public Status Status { get; } = status;

    public override string Message => $"Status {(int)Status}";

    public static void Require(bool condition, Status otherwise)
    {
        if (!condition)
        {
            throw new RenyiException(otherwise);
        }
    }
}
