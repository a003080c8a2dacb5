namespace Renyi.Native;

/// <summary>Marks a pointer whose target is only read; the header declares it const.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Field | AttributeTargets.ReturnValue)]
public sealed class ConstAttribute : Attribute;
