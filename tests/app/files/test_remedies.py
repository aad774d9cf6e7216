"""What could be misread gets a note, a refusal names its remedy, and the remedy works."""

import gzip
import pickle
import re
import shlex
import struct
import subprocess
import sys
import zlib
from pathlib import Path

import cv2
import numpy as np
import pytest
import scipy.io
import SimpleITK
import tifffile
from PIL import Image

from fuzzymorph import InputError
from fuzzymorph.cli import main
from fuzzymorph.files.images import read_image, read_photo
from fuzzymorph.files.logics import load_logic

GREY = np.array([[0, 100, 200]], np.uint8)
CT = np.array([[-1000, -500, 0, 3000]], np.int16)


@pytest.fixture
def apply(capsys):
    def run(command):
        return main(["apply", *shlex.split(command)]), *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ('"V1" "V2"\n"1" 10 30\n', [[10, 30]]),
        ('"a" "b"\n"7" 10 30\n"3" 20 40\n', [[10, 30], [20, 40]]),
        ('"","a","b"\n"7",10,30\n', [[10, 30]]),
        ('"1"\t10\n"2"\t20\n', [[10], [20]]),
        ("V1 V2\n4 10 30\n", [[10, 30]]),
        ("a b\n1 10 30\n2 20 40\n", [[10, 30], [20, 40]]),
        (",a,b\n7,10,30\n3,20,40\n", [[10, 30], [20, 40]]),
        ('"","a","b",\n"1",10,30,\n"2",20,40,\n', [[10, 30], [20, 40]]),
        # These only look alike.
        ("Two words\n7 10 30\n3 20 40\n", [[7, 10, 30], [3, 20, 40]]),
        ("Two words\n0 1 0\n1 1 1\n", [[0, 1, 0], [1, 1, 1]]),
        ('"1","10"\n"2","20"\n', [[1, 10], [2, 20]]),
    ],
)
def test_the_row_names_of_r_and_pandas_are_no_pixels(text, rows):
    Path("a.txt").write_text(text)
    assert read_image("a.txt", top=255).values.tolist() == rows


def test_a_named_column_with_no_values_is_not_dropped():
    Path("a.txt").write_text('"","a","b"\n"1",10,\n"2",20,\n')
    with pytest.raises(InputError, match="the cell is empty"):
        read_image("a.txt", top=255)


@pytest.mark.parametrize(("element", "frames"), [("box(3)", 0), ("box(3,ndim=3)", slice(2))])
def test_the_channels_of_a_stack_stay_apart(apply, element, frames):
    stack = np.zeros((2, 5, 5, 3), np.uint8)
    stack[0, 2, 2, 0] = 255
    np.save("a.npy", stack)
    code, _, notes = apply(f"dilation a.npy b.npy --element {element}")
    stack[frames, 1:4, 1:4, 0] = 255
    np.testing.assert_array_equal(np.load("b.npy"), stack)
    assert code == 0
    assert "(frames, rows, columns, channels), and a 4-D element" in notes
    assert read_image("a.npy", dimensions=4).axes == "QZYX"


@pytest.mark.parametrize(
    ("command", "printed"),
    [
        ("intersection grey.png - --with mask.png", "0 100 0\n"),
        ("intersection mask.png - --with grey.png", "0 100 0\n"),
        ("intersection row.txt - --with mask.png", "0.5 0.25 0\n"),
        ("intersection mask.png - --with mask.png", "1 1 0\n"),
        ("alpha_cut mask.png - --alpha 0.5", "1 1 0\n"),
    ],
)
def test_a_mask_of_0_and_1_is_not_black_in_silence(apply, command, printed):
    Image.fromarray(GREY).save("grey.png")
    Image.fromarray(np.uint8([[1, 1, 0]])).save("mask.png")
    Path("row.txt").write_text("0.5 0.25 1")
    assert re.search("note: mask.png: .* add --top 1\n", apply(command)[2])
    code, found, notes = apply(f"{command} --top 1")
    assert (code, found) == (0, printed)
    assert "nearly black" not in notes


def test_top_means_the_same_in_a_picture_and_in_text(apply):
    Image.fromarray(np.uint8([[5, 20]])).save("a.png")
    Path("b.txt").write_text("10 10")
    assert apply("union a.png - --with b.txt --top 20")[1] == "10 20\n"


@pytest.mark.parametrize(
    ("values", "memberships"),
    [
        (CT, [0, 0.125, 0.25, 1]),
        (np.float32([[0, 51, 255]]), [0, 0.2, 1]),
        (np.array([[-0.5, 0.5]]), [0.25, 0.75]),
        (np.array([[0, 2**40]]), [0, 1]),
    ],
)
@pytest.mark.parametrize("name", ["my scan.tif", "a.txt"])
def test_other_scales_are_sent_to_fuzzify(apply, name, values, memberships):
    if name == "a.txt":
        values = values + (values == 51) * 1e-7  # whole numbers would be levels
    (np.savetxt if name == "a.txt" else tifffile.imwrite)(name, values)
    code, _, message = apply(f"complement '{name}' -")
    assert code == 2
    assert "--top" not in message
    assert apply(message.partition("fuzzymorph apply ")[2])[0] == 0
    assert read_image("fuzzy.tif").values.ravel() == pytest.approx(memberships)


@pytest.mark.parametrize(
    ("dtype", "largest", "top"),
    [("i2", 4998, 8191), ("i1", 100, 127), ("i4", 1, 1), ("i8", 9, 255)],
)
def test_the_suggested_top_fits(apply, dtype, largest, top):
    tifffile.imwrite("a.tif", np.array([[0, largest]], dtype))
    assert apply("complement a.tif -")[2].endswith(f"--top {top}\n")
    assert apply(f"complement a.tif - --top {top}")[1] == f"{top} {top - largest}\n"
    with pytest.raises(InputError, match="fuzzify"):  # certify --image has no --top
        read_photo("a.tif")


@pytest.mark.parametrize("engine", ["", "--exact"])
def test_signed_values(apply, engine):
    tifffile.imwrite("a.tif", CT)
    assert apply(f"additive_dilation a.tif - --element 0,0 {engine}")[1] == "-500 0 3000 3000\n"
    assert apply(f"fuzzify a.tif - {engine}")[2].endswith("as in --low=-1000 --high 3000\n")
    assert apply(f"fuzzify a.tif - --low=-1000 --high 3000 {engine}")[2] == ""
    _, printed, notes = apply(f"fuzzify a.tif - --high 2000 {engine}")
    assert printed == "0 0 0 1\n"
    assert "2 values below 0 are clipped to 0, and 1 above 2000 to 1" in notes


def test_a_cmyk_tiff_is_converted_as_pillow_does(capsys):
    inks = np.random.default_rng(0).integers(0, 256, (4, 5, 4), np.uint8)
    tifffile.imwrite("a.tif", inks, photometric="separated")
    with Image.open("a.tif") as image:
        np.testing.assert_array_equal(read_image("a.tif").values, np.asarray(image.convert("RGB")))
    assert "CMYK is converted" in capsys.readouterr().err


def test_an_interlaced_png_prints_nothing():
    header = b"IHDR" + struct.pack(">IIBBBBB", 1, 1, 16, 0, 0, 0, 1)
    chunks = [header, b"IDAT" + zlib.compress(b"\0\x01\x02"), b"IEND"]
    body = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    Path("a.png").write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(body))
    # pytest would catch the log in this process.
    program = "from fuzzymorph.files.images import read_image; print(read_image('a.png').values)"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("[[258]]\n", "")


def by_itk(name):
    SimpleITK.WriteImage(SimpleITK.GetImageFromArray(GREY), name)


def by_pillow(name):
    Image.fromarray(GREY).save(name)


def dicom_that_begins_like_a_tiff(name):
    by_itk(name)
    Path(name).write_bytes(b"II*\0" + Path(name).read_bytes()[4:])


@pytest.mark.parametrize(
    ("name", "write", "format_name"),
    [
        ("a.dcm", by_itk, "DICOM"),
        ("a.dcm", dicom_that_begins_like_a_tiff, "DICOM"),
        ("a.nrrd", by_itk, "NRRD"),
        ("a.mha", by_itk, "MetaImage"),
        ("a.hdr", by_itk, "NIfTI pair"),
        ("a.mrc", by_itk, "MRC"),
        ("a.h5", by_itk, "HDF5"),
        ("a.jp2", by_pillow, "JPEG 2000"),
        ("a.pdf", by_pillow, "PDF"),
        ("a.pfm", lambda name: cv2.imwrite(name, np.float32(GREY)), "PFM"),
        ("a.pam", lambda name: cv2.imwrite(name, GREY), "PAM"),
        ("a.mat", lambda name: scipy.io.savemat(name, {"a": GREY}), "MATLAB"),
        ("a.npz", lambda name: np.savez(name, GREY), "npz"),
        ("a.pkl", lambda name: Path(name).write_bytes(pickle.dumps([1])), "pickle"),
        ("a.csv.gz", lambda name: Path(name).write_bytes(gzip.compress(b"1")), "gzip"),
        ("a.raw", GREY.tofile, "not a text file, nor"),
    ],
)
def test_other_formats_are_refused_by_name(name, write, format_name):
    write(name)
    for read in (read_image, load_logic):
        with pytest.raises(InputError, match=f"^{name} is .*{format_name}.*: (conv|save|exp|unp)"):
            read(name)


@pytest.mark.parametrize("start", [b"II*\0", b"\x89PNG", b"\xff\xd8\xff", b"\x93NUMPY", b"P5 "])
def test_no_decoder_speaks_for_itself(start):
    Path("a").write_bytes(start + bytes(9))
    with pytest.raises(InputError, match=r"^a cannot be decoded: it is damaged, [\w ;]+ again$"):
        read_image("a")
