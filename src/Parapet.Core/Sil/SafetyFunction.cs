namespace Parapet.Core.Sil;

internal sealed record SafetyFunction(string Name);
