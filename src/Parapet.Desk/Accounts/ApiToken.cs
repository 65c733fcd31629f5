namespace Parapet.Desk.Accounts;

/// <summary>Lets another system act as an account. Only the digest of the secret is kept.</summary>
internal sealed record ApiToken(string Id, string AccountId, string Purpose, string Digest, DateTimeOffset Expires);
