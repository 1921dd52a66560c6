namespace Equitally;

/// <summary>The RFC 6962 tree hash of leaves that arrive in order. It keeps one hash for each set bit of their number.</summary>
internal sealed class MerkleRoot
{
    private readonly Stack<byte[]> subtrees = new();
    private long leaves;

    public void Append(byte[][] leafHashes)
    {
        foreach (var leaf in leafHashes)
        {
            var hash = leaf;
            for (var before = leaves++; before % 2 == 1; before >>= 1)
                hash = Merkle.NodeHash(subtrees.Pop(), hash);
            subtrees.Push(hash);
        }
    }

    /// <summary>Needs at least one leaf.</summary>
    public byte[] Finish() => subtrees.Aggregate((right, left) => Merkle.NodeHash(left, right));
}
