"""The parts of a PNG file, which stills and animations share.

Pillow tries five filters on every row. Taking each row from the one above compresses our pictures as well in half
the time, which is a tenth of a small scene's whole command.
"""

import struct
import zlib

import numpy as np

from scenelang.raster.pixels.spans import Packed

_RGBA, _UP_FILTER = 6, 2


def to_png(packed: Packed) -> bytes:
    return header(packed) + chunk(b"IDAT", compressed(packed)) + END


def header(packed: Packed) -> bytes:
    height, width = packed.shape
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, _RGBA, 0, 0, 0))


def chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def compressed(packed: Packed) -> bytes:
    rows = np.ascontiguousarray(packed).view(np.uint8)
    filtered = np.insert(rows, 0, _UP_FILTER, axis=1)
    filtered[1:, 1:] -= rows[:-1]
    return zlib.compress(filtered.data)


END = chunk(b"IEND", b"")
