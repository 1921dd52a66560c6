using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Equitally.Board;

/// <summary>Makes a folder's names durable. Without this, a power cut can lose a file that was itself flushed.</summary>
internal static class Folder
{
    /// <summary>Makes a folder and those above it, durably.</summary>
    public static void Create(string path)
    {
        if (Directory.Exists(path))
            return;
        var parent = Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(path))!;
        Create(parent);
        Directory.CreateDirectory(path);
        Flush(parent);
    }

    public static void Flush(string path)
    {
        // Windows has no such call. NTFS journals its names.
        if (OperatingSystem.IsWindows())
            return;
        // .NET refuses to open a folder, so the C library does that part.
        var descriptor = Open(Encoding.UTF8.GetBytes(path + '\0'), 0);
        if (descriptor < 0)
            throw new IOException($"The folder '{path}' cannot be flushed.", new Win32Exception());
        using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(handle);
    }

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);
}
