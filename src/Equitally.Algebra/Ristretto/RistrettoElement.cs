using System.Runtime.CompilerServices;

namespace Equitally.Algebra;

/// <summary>
/// One group element at rest, the same at every vector width: the 30 limbs of an <see cref="Addend{T}"/>,
/// two to a word, and a word of padding. Equal elements can differ here, so compare their encodings.
/// </summary>
[InlineArray(Words)]
internal struct RistrettoElement
{
    public const int Words = 16;

    private ulong word;
}
