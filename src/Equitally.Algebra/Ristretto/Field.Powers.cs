using System.Runtime.CompilerServices;

namespace Equitally.Algebra;

// Inverses and square roots, by fixed exponents. Inputs have size 1.
internal unsafe partial struct Field<T>
{
    /// <summary>
    /// SQRT_RATIO_M1 of RFC 9496, section 4.2: the non-negative √(u/v) where that exists, else √(i·u/v), of size 2.
    /// </summary>
    public static Field<T> SqrtRatio(in Field<T> u, in Field<T> v, out T wasSquare)
    {
        // The RFC's u·v³·(u·v⁷)^((p − 5)/8) differs from this by a fourth root of 1, which the corrections below remove.
        var r = u * (u * v).PowerP58();
        var check = v * r.Squared();
        var flipped = (check + u).IsZero();
        var flippedTimesI = (check + (u * Constants<T>.SqrtMinusOne)).IsZero();
        wasSquare = (check - u).IsZero() | flipped;
        return Select(flipped | flippedTimesI, r * Constants<T>.SqrtMinusOne, r).Absolute();
    }

    /// <summary>Inverts every element with one exponentiation and three multiplications each. None may be zero.</summary>
    public static void InvertAll(Span<Field<T>> values, Span<Field<T>> scratch)
    {
        var product = Constants<T>.One;
        for (var i = 0; i < values.Length; i++)
        {
            scratch[i] = product;
            Multiply(out product, product, values[i]);
        }
        var inverse = product.Inverse();
        for (var i = values.Length - 1; i >= 0; i--)
        {
            var value = values[i];
            Multiply(out values[i], inverse, scratch[i]);
            Multiply(out inverse, inverse, value);
        }
    }

    /// <summary>this^(p − 2), since p − 2 = 8·(p − 5)/8 + 3.</summary>
    public readonly Field<T> Inverse() => PowerP58().Squared(3) * (Squared() * this);

    /// <summary>this^((p − 5)/8) = this^(2^252 − 3). Below, onesN is this^(2^N − 1).</summary>
    private readonly Field<T> PowerP58()
    {
        var ones2 = Squared() * this;
        var ones4 = ones2.Squared(2) * ones2;
        var ones5 = ones4.Squared() * this;
        var ones10 = ones5.Squared(5) * ones5;
        var ones20 = ones10.Squared(10) * ones10;
        var ones40 = ones20.Squared(20) * ones20;
        var ones50 = ones40.Squared(10) * ones10;
        var ones100 = ones50.Squared(50) * ones50;
        var ones200 = ones100.Squared(100) * ones100;
        var ones250 = ones200.Squared(50) * ones50;
        return ones250.Squared(2) * this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly Field<T> Squared(int times)
    {
        var room = stackalloc byte[sizeof(Field<T>) + Aligned.Slack];
        ref var r = ref *Aligned.In<Field<T>>(room);
        Square(out r, this);
        for (var i = 1; i < times; i++)
            Square(out r, r);
        return r;
    }
}
