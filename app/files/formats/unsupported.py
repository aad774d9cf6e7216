"""Recognising the formats that are not read, so that each is refused by name with a remedy."""

import re

from fuzzymorph.reference.errors import InputError

SIGNATURE_BYTES = 512

_VOLUME = "convert it to NIfTI or TIFF, which 3D Slicer, Fiji and SimpleITK can do"
_MICROSCOPE = "export it as TIFF, which Fiji can do"
_PICTURE = "save it as PNG or TIFF"
_ARRAYS = "save the one array that you need as .npy or CSV"
_WORKBOOK = "save the matrix as CSV or .xlsx"
_PACKED = "unpack it first"

# DICOM comes first, since its preamble may hold a TIFF header.
_FORMATS = (
    (rb".{128}DICM|[\x02\x08]\0[\0\x01\x05\x08]\0(UL|CS|OB|.\0\0\0).*1\.2\.840", "DICOM", _VOLUME),
    (rb"NRRD000", "NRRD", _VOLUME),
    (rb"(ObjectType|NDims) *=", "MetaImage", _VOLUME),
    (
        rb"(\x5c\x01\0\0|\0\0\x01\x5c).{340}(ni1\0|\0{4})|.{4}ni2\0",
        "the header of an Analyze or NIfTI pair",
        "convert the pair to one .nii file, which nibabel's nib-convert can do",
    ),
    (rb"..\0\0.{204}MAP ", "MRC", _MICROSCOPE),
    (rb"ZISRAWFILE", "Zeiss CZI", _MICROSCOPE),
    (rb"\xda\xce\xbe\x0a", "Nikon ND2", _MICROSCOPE),
    (rb"p\0\0\0.{4}\*", "Leica LIF", _MICROSCOPE),
    (rb"SIMPLE  =", "FITS", _MICROSCOPE),
    (rb"MATLAB \d\.\d MAT-file", "a MATLAB file", _ARRAYS),
    (rb"\x89HDF", "HDF5", _ARRAYS),
    (rb"CDF[\x01\x02\x05]", "netCDF", _ARRAYS),
    (rb"PAR1\x15", "Parquet", _ARRAYS),
    (rb"\x80[\x02-\x05]", "a Python pickle", _ARRAYS),
    (rb"PK\x03\x04.{26}[^\0]{1,200}?\.npy", "a .npz archive", _ARRAYS),
    (rb"PK\x03\x04.{26}[^\0]{1,200}?\.pkl", "a PyTorch archive", _ARRAYS),
    (rb"PK\x03\x04.{26}mimetypeapplication/vnd\.oasis", "an OpenDocument file", _WORKBOOK),
    (rb"\xd0\xcf\x11\xe0", "an .xls, or an Office file with a password", _WORKBOOK),
    (rb"P[Ff]\s+\d+\s+\d+\s", "PFM", "save it as a TIFF of floats or as .npy"),
    (rb"v/1\x01", "OpenEXR", "save it as a TIFF of floats or as .npy"),
    (rb"#\?(RADIANCE|RGBE)", "Radiance HDR", "save it as a TIFF of floats or as .npy"),
    (rb"P7\s+(WIDTH|HEIGHT|#)", "PAM", _PICTURE),
    (rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51", "JPEG 2000", _PICTURE),
    (rb"\0\0\0\x0cJXL |\xff\x0a", "JPEG XL", _PICTURE),
    (rb"\0...ftypavi[fs]", "AVIF", _PICTURE),
    (rb"\0...ftyp(hei|hev|mif1|msf1)", "HEIF", _PICTURE),
    (rb"\0...ftyp|RIFF....AVI |\x1a\x45\xdf\xa3", "a video", "save its frames as a TIFF stack"),
    (rb"8BPS\0", "a Photoshop file", _PICTURE),
    (rb"gimp xcf", "a GIMP file", _PICTURE),
    (rb"%PDF-", "PDF", _PICTURE),
    (rb"(\s*<[?!][^>]*>)*\s*<svg", "SVG", _PICTURE),
    (rb"\x1f\x8b", "compressed with gzip", _PACKED),
    (rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|.{257}ustar", "an archive", _PACKED),
)


def refuse_by_name(start: bytes, path: str) -> None:
    """Raise if a file's first bytes show a format that is not read."""
    for signature, name, remedy in _FORMATS:
        if re.match(signature, start[:SIGNATURE_BYTES], re.DOTALL):
            raise InputError(f"{path} is {name}, which fuzzymorph does not read: {remedy}")
