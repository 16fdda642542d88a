"""The raster formats besides PNG, which Pillow writes."""

import io
import zlib
from collections.abc import Callable
from typing import Any

from PIL import Image, PdfParser, features

from scenelang.base.diagnostics import SceneError

from .image import on_white

Warn = Callable[..., None]

_LARGEST_WEBP = 16_383


def encoded(image: Image.Image, extension: str, warn: Warn) -> bytes:
    options: dict[str, Any] = {}
    name = {".jpg": "JPEG"}.get(extension, extension[1:].upper())
    if name not in ("TGA", "WEBP") or image.getchannel("A").getextrema() == (255, 255):
        image = on_white(image)
    if name == "JPEG":
        options = {"quality": 95, "subsampling": 0}
        warn("JPEG changes pixels, most of all at sharp edges", hint="PNG keeps every one, and 'check' can read it.")
    elif name == "WEBP":
        options = {"lossless": True, "exact": True}
        if max(image.size) > _LARGEST_WEBP or not features.check("webp"):
            message = f"WebP needs a Pillow that has it, and a picture of at most {_LARGEST_WEBP:,} pixels a side"
            raise SceneError(message, hint="save it as PNG.")
    elif name == "PDF":
        return _pdf(image)
    file = io.BytesIO()
    image.save(file, name, **options)
    return file.getvalue()


def _pdf(image: Image.Image) -> bytes:
    """One page at 96 dpi. Pillow's `save` would make a JPEG of the picture, so its objects are written one by one."""
    file, name = io.BytesIO(), PdfParser.PdfName
    pdf = PdfParser.PdfParser(f=file, mode="w+b")
    picture, page, contents = (pdf.next_object_id(0) for _ in range(3))
    pdf.pages.append(page)
    pdf.start_writing()
    pdf.write_header()
    pdf.write_catalog()
    names = {"Type": "XObject", "Subtype": "Image", "Filter": "FlateDecode", "ColorSpace": "DeviceRGB"}
    fields: dict[str, Any] = {key: name(value) for key, value in names.items()}
    fields |= {"Width": image.width, "Height": image.height, "BitsPerComponent": 8}
    pdf.write_obj(picture, stream=zlib.compress(image.tobytes()), **fields)
    width, height = 0.75 * image.width, 0.75 * image.height
    resources = PdfParser.PdfDict(XObject=PdfParser.PdfDict(image=picture))
    pdf.write_page(page, Resources=resources, MediaBox=[0, 0, width, height], Contents=contents)
    pdf.write_obj(contents, stream=b"q %f 0 0 %f 0 0 cm /image Do Q\n" % (width, height))
    pdf.write_xref_and_trailer()
    return file.getvalue()
