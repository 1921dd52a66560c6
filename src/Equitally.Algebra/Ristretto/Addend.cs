using System.Runtime.CompilerServices;

namespace Equitally.Algebra;

/// <summary>An affine point (x, y) in each lane, as the three values that adding it needs. They have size 1 at rest.</summary>
internal unsafe struct Addend<T>
    where T : unmanaged, ILanes<T>
{
    public const int Limbs = 30;

    public Field<T> YPlusX, YMinusX, Xy2D;

    // Elements move four words at a time, so two more limbs come along.
    private T padding0, padding1;

    /// <summary>x and y have size 1.</summary>
    public Addend(in Field<T> x, in Field<T> y, in Field<T> xy)
    {
        YPlusX = (y + x).Reduced();
        YMinusX = (y - x).Reduced();
        Xy2D = xy * Constants<T>.TwoD;
        (padding0, padding1) = (default, default);
    }

    /// <summary>Puts one element in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Broadcast(Addend<T>* addend, RistrettoElement* element)
    {
        var low = T.Broadcast(0xffffffff);
        var limbs = (T*)addend;
        for (var word = 0; word < Limbs / 2; word++, limbs += 2)
        {
            var pair = T.Broadcast(((ulong*)element)[word]);
            limbs[0] = pair & low;
            limbs[1] = pair >> 32;
        }
    }

    /// <summary>−(x, y) = (−x, y), in the lanes where the mask is all ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NegateWhere(T mask)
    {
        Field<T>.Swap(mask, ref YPlusX, ref YMinusX);
        Xy2D.NegateWhere(mask);
    }
}
