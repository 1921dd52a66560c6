using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace Equitally.Conformance.Tests.Reference;

/// <summary>An audit file, with the secrets that its receipts need.</summary>
internal sealed record ProvedAudit(Plan Plan, byte[] File, byte[] Header, byte[][] Chunks, byte[][] Salts, Func<int, Scalar[]> Secrets)
{
    public string Digest => Hex(SHA256.HashData(Header));

    /// <summary>The spec's section 7.</summary>
    public JsonObject Receipt(int row) => new()
    {
        ["format"] = "equitally-receipt",
        ["version"] = 1,
        ["audit"] = Digest,
        ["id"] = Plan.Id(row),
        ["row"] = row,
        ["cell"] = Plan.Cells[row],
        ["salt"] = Hex(Salts[row]),
        ["secrets"] = HexArray(Secrets(row).Select(secret => secret.Bytes)),
        ["path"] = HexArray(MerkleTree.Path(Chunks, row / ChunkRows)),
    };

    public static JsonArray HexArray(params IEnumerable<byte[]> items) => [.. items.Select(item => (JsonNode)Hex(item))];
}
