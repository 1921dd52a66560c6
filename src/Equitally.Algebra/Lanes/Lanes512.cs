using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Equitally.Algebra;

/// <summary>
/// Eight lanes, on AVX-512. Its two instructions have portable twins, which are never chosen at run time
/// but let a machine without AVX-512 test all the code around them.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal unsafe struct Lanes512(Vector512<ulong> value) : ILanes<Lanes512>
{
    private Vector512<ulong> value = value;

    public static int Count => 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Broadcast(ulong value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(Avx512F.IsSupported
        ? Avx512F.Multiply(a.value.AsUInt32(), b.value.AsUInt32())
        : (a.value & Vector512.Create(0xffffffffUL)) * (b.value & Vector512.Create(0xffffffffUL)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(ref Lanes512 sum, Lanes512 a, Lanes512* b) => sum.value += Avx512F.IsSupported
        ? Avx512F.Multiply(a.value.AsUInt32(), b->value.AsUInt32())
        : (a.value & Vector512.Create(0xffffffffUL)) * (b->value & Vector512.Create(0xffffffffUL));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.value + b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.value - b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a.value & b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a.value | b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => new(a.value ^ b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator <<(Lanes512 a, int bits) => new(a.value << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator >>(Lanes512 a, int bits) => new(a.value >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Load4(ulong** rows, int offset, Lanes512* words)
    {
        var halves = default(Halves);
        var half = (Vector256<ulong>*)&halves;
        Lanes256.Load4(rows, offset, (Lanes256*)half);
        Lanes256.Load4(rows + 4, offset, (Lanes256*)half + 4);
        words[0] = new(Vector512.Create(half[0], half[4]));
        words[1] = new(Vector512.Create(half[1], half[5]));
        words[2] = new(Vector512.Create(half[2], half[6]));
        words[3] = new(Vector512.Create(half[3], half[7]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store4(ulong** rows, int offset, Lanes512* words)
    {
        var half = (Vector256<ulong>*)words;
        Lanes256.Transpose(half[0], half[2], half[4], half[6], rows[0] + offset, rows[1] + offset, rows[2] + offset, rows[3] + offset);
        Lanes256.Transpose(half[1], half[3], half[5], half[7], rows[4] + offset, rows[5] + offset, rows[6] + offset, rows[7] + offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Lookup(uint* table, Lanes512 index, Lanes512* limbs, int count)
    {
        var low = Vector512.Create(0xffffffffUL);
        for (var j = 0; j < count; j++)
        {
            var entries = Vector512.Load(table + (16 * j));
            var chosen = Avx512F.IsSupported
                ? Avx512F.PermuteVar16x32(entries, index.value.AsUInt32())
                : Vector512.Shuffle(entries, index.value.AsUInt32());
            limbs[j] = new(chosen.AsUInt64() & low);
        }
    }

    [InlineArray(8)]
    private struct Halves
    {
        private Vector256<ulong> half;
    }
}
