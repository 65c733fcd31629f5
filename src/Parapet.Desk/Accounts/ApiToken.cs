namespace Parapet.Desk.Accounts;

/// <summary>Lets another system act as an account. Only the digest of the secret is kept.</summary>
internal sealed record ApiToken(string Id, string AccountId, string Purpose, string Digest, DateTimeOffset Expires)
{
    /// <summary>What the log holds of it, so that a change would show.</summary>
    public string Seal() => $"token {Storage.Digest.Of(Id, AccountId, Digest, Expires)}";
}
