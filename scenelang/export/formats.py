"""The raster formats besides PNG, which Pillow writes."""

import io
from collections.abc import Callable
from typing import Any

import numpy as np
from PIL import Image, features

from scenelang.base.diagnostics import SceneError

from .image import on_white

Warn = Callable[..., None]

_FINE_JPEG: dict[str, Any] = {"quality": 95, "subsampling": 0}
_LARGEST_WEBP = 16_383


def encoded(image: Image.Image, extension: str, warn: Warn) -> bytes:
    options: dict[str, Any] = {}
    name = {".jpg": "JPEG"}.get(extension, extension[1:].upper())
    if name not in ("TGA", "WEBP") or image.getchannel("A").getextrema() == (255, 255):
        image = on_white(image)
    if name == "JPEG":
        options = _FINE_JPEG
        warn("JPEG changes pixels, most of all at sharp edges", hint="PNG keeps every one, and 'check' can read it.")
    elif name == "WEBP":
        options = {"lossless": True, "exact": True}
        if max(image.size) > _LARGEST_WEBP or not features.check("webp"):
            raise SceneError("this picture cannot be written as WebP", hint="save it as PNG.")
    elif name == "PDF":
        image = _for_pdf(image, warn)
        options = {"resolution": 96, "creationDate": None, "modDate": None}
        options |= _FINE_JPEG if image.mode == "RGB" else {}
    file = io.BytesIO()
    image.save(file, name, **options)
    return file.getvalue()


def _for_pdf(image: Image.Image, warn: Warn) -> Image.Image:
    """In a PDF, Pillow keeps the colours of a palette. Any others it writes as JPEG."""
    if counts := image.getcolors(256):
        inks = np.sort(np.array([ink for _, ink in counts]) @ [1, 256, 65536])
        packed = np.asarray(image.convert("RGBX")).view("<u4")[:, :, 0] & 0xFFFFFF
        indexed = Image.fromarray(inks.searchsorted(packed).astype(np.uint8))
        indexed.putpalette((inks[:, None] >> [0, 8, 16] & 255).ravel().tolist())
        return indexed
    warn("this PDF changes pixels slightly, since it has over 256 colours", hint="PNG keeps every one.")
    return image
