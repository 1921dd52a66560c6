using System.Runtime.CompilerServices;

namespace Equitally.Algebra;

/// <summary>
/// Constant-time multiples of half of one base B; <see cref="Doubled{T}"/> doubles them back while encoding.
/// With Q = B/4 and a scalar's 5-bit digits b_j, the multiple is Σ (2·b_j − 31)·32^j·Q + Σ 31·32^j·Q. The first sum has only odd
/// digits, so a table of 16 entries and a sign serves each, with no recoding and no zero. The second is a constant.
/// </summary>
internal sealed unsafe class FixedBase<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The digits of any scalar.</summary>
    public const int AllDigits = 51;

    /// <summary>The digits of a scalar below 2^15.</summary>
    public const int FewDigits = 3;

    private const int Entries = 16;
    private const int DigitStride = Addend<T>.Limbs * Entries;

    // Indexed by digit, then limb, then entry: the sixteen candidates for one limb lie together.
    private readonly uint[] table = new uint[AllDigits * DigitStride];
    private readonly Addend<T> allOffset, fewOffset;

    public FixedBase(RistrettoElement element)
    {
        var points = new Point<T>[AllDigits * Entries];
        var power = Quarter(Point<T>.Of(element));
        var offset = Point<T>.Identity;
        for (var digit = 0; digit < AllDigits; digit++)
        {
            var multiples = points.AsSpan(digit * Entries, Entries);
            var twice = multiples[0] = power;
            twice.Add(twice);
            for (var entry = 1; entry < Entries; entry++)
            {
                multiples[entry] = multiples[entry - 1];
                multiples[entry].Add(twice);
            }
            power.Add(multiples[^1]);
            offset.Add(multiples[^1]);
            if (digit == FewDigits - 1)
                fewOffset = offset.ToAddend(offset.Z.Inverse());
        }
        allOffset = offset.ToAddend(offset.Z.Inverse());
        Fill(points);
    }

    /// <summary>Adds (s/2)·B to each lane's sum, for the scalar s at that lane's row. s must have no more digits than given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddHalfMultiple(ref Point<T> sum, ulong** scalars, int digits)
    {
        var words = stackalloc T[4];
        T.Load4(scalars, 0, words);
        sum.Add(digits == AllDigits ? ref allOffset : ref fewOffset);
        Addend<T> addend;
        fixed (uint* start = table)
        {
            for (var digit = 0; digit < digits; digit++)
            {
                var one = T.Broadcast(1);
                var negative = ((words[0] >> 4) & one) - one;
                T.Lookup(start + (digit * DigitStride), (words[0] ^ negative) & T.Broadcast(Entries - 1), (T*)&addend, Addend<T>.Limbs);
                addend.NegateWhere(negative);
                sum.Add(addend);
                words[0] = (words[0] >> 5) | (words[1] << 59);
                words[1] = (words[1] >> 5) | (words[2] << 59);
                words[2] = (words[2] >> 5) | (words[3] << 59);
                words[3] >>= 5;
            }
        }
    }

    private static Point<T> Quarter(in Point<T> point)
    {
        var quarter = Scalar.From(4).Inverse();
        var result = Point<T>.Identity;
        for (var bit = Scalar.Bits - 1; bit >= 0; bit--)
        {
            result.Add(result);
            if (quarter.Window(bit, 1) == 1)
                result.Add(point);
        }
        return result;
    }

    private void Fill(Point<T>[] points)
    {
        var inverses = new Field<T>[points.Length];
        for (var i = 0; i < points.Length; i++)
            inverses[i] = points[i].Z;
        Field<T>.InvertAll(inverses, new Field<T>[points.Length]);
        for (var i = 0; i < points.Length; i++)
        {
            var addend = points[i].ToAddend(inverses[i]);
            for (var limb = 0; limb < Addend<T>.Limbs; limb++)
                table[(i / Entries * DigitStride) + (limb * Entries) + (i % Entries)] = (uint)Rows.Lane(((T*)&addend)[limb], 0);
        }
    }
}
