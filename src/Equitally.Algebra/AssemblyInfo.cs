// The kernels keep kilobytes of vectors on the stack and write each before reading it.
[module: System.Runtime.CompilerServices.SkipLocalsInit]
