using System.Security.Cryptography;

namespace Equitally.Board.Tests;

/// <summary>The Merkle tree hash, straight from the RFC's definition.</summary>
internal static class Rfc6962
{
    public static byte[] Root(ReadOnlySpan<byte[]> leaves)
    {
        if (leaves.Length <= 1)
            return SHA256.HashData(leaves.IsEmpty ? [] : [0, .. leaves[0]]);
        var left = 1;
        while (2 * left < leaves.Length)
            left *= 2;
        return SHA256.HashData([1, .. Root(leaves[..left]), .. Root(leaves[left..])]);
    }
}
