namespace Parapet.Core.Nets;

/// <summary>The exact solver cannot solve this net. The message is a clause that says why.</summary>
internal sealed class NotExactException(string reason) : Exception(reason);
