using System.Runtime.CompilerServices;

namespace Equitally.Algebra;

/// <summary>Connects lanes to arrays that hold one item a row.</summary>
internal static unsafe class Rows
{
    /// <summary>
    /// Points each lane at one of the items from <paramref name="first"/> on. Lanes past the end repeat the last item:
    /// they compute the same result and store it in the same place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Aim<T>(ulong** rows, void* items, int itemBytes, int first, int count)
        where T : unmanaged, ILanes<T>
    {
        for (var lane = 0; lane < T.Count; lane++)
            rows[lane] = (ulong*)((byte*)items + ((long)Math.Min(first + lane, count - 1) * itemBytes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Lane<T>(in T lanes, int lane)
        where T : unmanaged, ILanes<T> => Unsafe.Add(ref Unsafe.As<T, ulong>(ref Unsafe.AsRef(in lanes)), lane);
}
