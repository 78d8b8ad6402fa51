// binary_file.c: the primitives of System.IO.BinaryFile, of the package `bindata`. Any handle can pass bytes.
#include "runtime/io/stream.h"

CurryValue System_IO_BinaryFile_prim_openBinaryFile(CurryValue path, CurryValue mode) {
    return stream_open_with_room(path, mode);
}

CurryValue System_IO_BinaryFile_prim_hGetByte(CurryValue handle) { return stream_read_byte(curry_to_pointer(handle)); }

CurryValue System_IO_BinaryFile_prim_hPutByte(CurryValue handle, CurryValue byte) {
    return stream_write_byte(curry_to_pointer(handle), byte);
}
