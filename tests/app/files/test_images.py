"""Files are made and read back with other code than the product's: OpenCV, Pillow, raw bytes."""

import struct
import zlib

import cv2
import numpy as np
import pytest
import tifffile
from PIL import Image, ImageCms, ImageOps

from fuzzymorph import InputError
from fuzzymorph.files import limits
from fuzzymorph.files.images import read_image, read_photo, write_image

GREY = np.array([[0, 50, 100], [150, 200, 255]], np.uint8)
RGBA = np.random.default_rng(0).integers(0, 65536, (5, 6, 4), np.uint16)
RGBA8 = (RGBA >> 8).astype(np.uint8)
PROFILE = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()


def save(name, content):
    with open(name, "wb") as file:
        file.write(content)
    return name


def convert(source, target, **options):
    write_image(target, read_image(source, **options))
    return target


def assert_same(found, expected):
    np.testing.assert_array_equal(found, expected, strict=True)


def grey_png(width, height, depth=8, chunks=(b"IDAT",)):
    chunks = [b"IHDR" + struct.pack(">IIBBBBB", width, height, depth, 0, 0, 0, 0), *chunks]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks
    )


@pytest.mark.parametrize("source", ["a.png", "a.tif"])
@pytest.mark.parametrize("target", ["b.png", "b.TIFF"])
@pytest.mark.parametrize("samples", [RGBA, RGBA8], ids=["16-bit", "8-bit"])
@pytest.mark.parametrize("channels", [0, slice(3)], ids=["grey", "colour"])
def test_depth_is_kept_without_a_word(source, target, samples, channels, capsys):
    cv2.imwrite(source, samples[..., channels])  # its TIFF is LZW
    assert_same(cv2.imread(convert(source, target), cv2.IMREAD_UNCHANGED), samples[..., channels])
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("between", ["b.png", "b.tif", "b.npy"])
def test_sixteen_bit_alpha_is_set_apart_and_put_back(between):
    cv2.imwrite("a.png", RGBA)
    picture = read_image(convert("a.png", between))
    assert_same(picture.values, RGBA[..., 2::-1])
    assert_same(picture.alpha, RGBA[..., 3])


@pytest.mark.parametrize("target", ["b.png", "b.tif"])
def test_grey_with_alpha(target):
    Image.fromarray(RGBA8[..., :2]).save("a.png")
    assert read_image("a.png").axes == "YX"
    assert_same(np.asarray(Image.open(convert("a.png", target))), RGBA8[..., :2])


@pytest.mark.parametrize("name", ["a.png", "a.tif", "a.gif", "a.bmp"])
@pytest.mark.parametrize(
    ("palette", "shown"),
    [
        ([200, 200, 200, 10, 10, 10], [[200, 10]]),
        ([255, 0, 0, 0, 9, 255], [[[255, 0, 0], [0, 9, 255]]]),
    ],
)
def test_a_palette_means_its_colours(name, palette, shown):
    image = Image.frombytes("P", (2, 1), b"\0\1")
    image.putpalette(palette)
    image.save(name)
    assert_same(read_image(name).values, np.array(shown, np.uint8))


@pytest.mark.parametrize(("scale", "dtype"), [(1, np.uint8), (201, np.uint16)])
def test_tiff_palettes_of_8_and_16_bits(scale, dtype):
    ramp = np.arange(255, -1, -1, dtype=np.uint16) * scale
    tifffile.imwrite("a.tif", GREY, colormap=np.stack([ramp] * 3))
    assert_same(read_image("a.tif").values, (255 - GREY).astype(dtype) * scale)


@pytest.mark.parametrize("mode", ["P", "L"])
def test_a_transparent_colour_becomes_alpha(mode):
    Image.fromarray(GREY).convert(mode).save("a.png", transparency=50)
    picture = read_image("a.png")
    assert_same(picture.values, GREY)
    assert picture.alpha.tolist() == [[255, 0, 255], [255, 255, 255]]


def test_four_bits_with_a_transparent_grey():
    chunks = [b"tRNS\0\1", b"IDAT" + zlib.compress(b"\0\x1f"), b"IEND"]
    picture = read_image(save("a.png", grey_png(2, 1, 4, chunks)))
    assert (picture.values.tolist(), picture.alpha.tolist()) == ([[17, 255]], [[0, 255]])


def test_an_array_with_one_channel_is_a_plane():
    np.save("a.npy", GREY[..., np.newaxis])
    assert read_image("a.npy").spatial_axes == (0, 1)
    assert_same(cv2.imread(convert("a.npy", "b.png"), -1), GREY)


@pytest.mark.parametrize("name", ["a.png", "a.tif", "a.pbm"])
def test_one_bit(name):
    Image.fromarray(GREY > 99).save(name)
    assert read_image(name).values.view(np.uint8).tolist() == [[0, 0, 1], [1, 1, 1]]
    assert_same(np.asarray(Image.open(convert(name, "b" + name))), GREY > 99)


@pytest.mark.parametrize(
    ("stored", "shown"),
    [(GREY, 255 - GREY), (GREY > 99, GREY <= 99), (GREY / 256, 1 - GREY / 256)],
)
def test_white_is_zero(stored, shown):
    tifffile.imwrite("a.tif", stored, photometric="miniswhite")
    assert_same(read_image("a.tif").values, shown)


@pytest.mark.parametrize("orientation", range(1, 9))
@pytest.mark.parametrize("name", ["a.png", "a.tif", "a.jpg"])
def test_orientation(name, orientation):
    image = Image.fromarray(GREY)
    image.getexif()[274] = orientation
    image.save(name, exif=image.getexif(), **({"quality": 100} if "jpg" in name else {}))
    shown = np.asarray(ImageOps.exif_transpose(image))
    np.testing.assert_allclose(read_image(name).values, shown, atol=2 * ("jpg" in name))


def test_cmyk_and_jpeg_inside_tiff(capsys):
    red = Image.new("RGB", (16, 16), (255, 0, 0))
    red.convert("CMYK").save("a.jpg")
    tifffile.imwrite("a.tif", np.asarray(red), compression="jpeg")
    for name in ("a.jpg", "a.tif"):
        np.testing.assert_allclose(read_image(name).values, np.asarray(red), atol=2)
    assert "CMYK is converted" in capsys.readouterr().err


def test_premultiplied_alpha():
    stored = np.array([[[10, 20, 51, 51], [0, 0, 0, 0]]], np.uint8)
    tifffile.imwrite("a.tif", stored, photometric="rgb", extrasamples=["assocalpha"])
    assert read_image("a.tif").values.tolist() == [[[50, 100, 255], [0, 0, 0]]]


def test_planar_colour():
    tifffile.imwrite("a.tif", RGBA8[..., :3].transpose(2, 0, 1), photometric="rgb", planarconfig=2)
    assert_same(read_image("a.tif").values, RGBA8[..., :3])


@pytest.mark.parametrize("target", ["b.png", "b.tif", "b.jpg"])
@pytest.mark.parametrize("samples", [RGBA, RGBA8], ids=["16-bit", "8-bit"])
def test_colour_profile_and_resolution_are_carried(samples, target):
    tifffile.imwrite("a.tif", samples[..., :3], iccprofile=PROFILE, resolution=(300, 150))
    info = Image.open(convert(convert("a.tif", "between.png"), target)).info
    assert info["icc_profile"] == PROFILE
    assert [round(float(dots)) for dots in info["dpi"]] == [300, 150]


@pytest.mark.parametrize("dtype", ["uint16", "float32", "float64"])
def test_a_stack_three_wide_is_no_colour_image(dtype):
    stack = (RGBA[:3, :, :3] > 30000).astype(dtype)
    for plane in stack:
        tifffile.imwrite("a.tif", plane, append=True)
    picture = read_image(convert("a.tif", "b.tif"))
    assert picture.spatial_axes == (0, 1, 2)
    assert_same(np.array(cv2.imreadmulti("b.tif", flags=cv2.IMREAD_UNCHANGED)[1]), stack)


def test_a_hyperstack_keeps_its_axes_and_calibration():
    metadata = {"axes": "ZCYX", "unit": "um", "spacing": 2.5}
    stack = RGBA.reshape(5, 2, 3, 4)
    tifffile.imwrite("a.tif", stack, imagej=True, resolution=(4, 4), metadata=metadata)
    assert read_image("a.tif").spatial_axes == (0, 2, 3)
    with tifffile.TiffFile(convert("a.tif", "b.tif")) as file:
        assert_same(file.asarray(), stack)
        assert (file.series[0].axes, file.pages[0].resolution) == ("ZCYX", (4, 4))
        assert (file.imagej_metadata["unit"], file.imagej_metadata["spacing"]) == ("um", 2.5)


@pytest.mark.parametrize(
    "content",
    [
        b"P2\n# a comment\n3 1\n1000\n0 10 1000",
        "P2\r\n3 1\r\n1000\r\n0 10\r\n1000\r\n".encode("utf-16"),
        b"\xef\xbb\xbfP2 3 1 1000 0 10 1000 # the end",
        b"P5 3 1 1000\n\0\0\0\x0a\x03\xe8",
        b"P5\r\n3 1\r\n1000\r\n\0\0\0\x0a\x03\xe8",
    ],
)
def test_a_pgm_keeps_its_own_maximum(content, capsys):
    with open(convert(save("a.pgm", content), "b.pgm"), "rb") as file:
        assert file.read() == b"P5 3 1 1000\n\0\0\0\x0a\x03\xe8"
    assert capsys.readouterr().err == ""


def test_plain_bitmap_and_pixmap():
    assert read_image(save("a.pbm", b"P1 3 1\n101")).values.tolist() == [[False, True, False]]
    assert read_image(save("a.ppm", b"P3 1 1 9\n1 2 3")).values.tolist() == [[[1, 2, 3]]]
    assert np.asarray(Image.open(convert("a.pbm", "b.ppm")))[0, :, 2].tolist() == [0, 255, 0]


def test_arrays_come_in_native_types():
    np.save("a.npy", np.asfortranarray(RGBA[..., 0].astype(">u2")))
    assert_same(read_image("a.npy").values, RGBA[..., 0])
    with open("b.npy", "wb") as file:
        np.lib.format.write_array(file, np.array([0.5], np.float16), version=(2, 0))
    assert_same(read_image("b.npy").values, np.array([0.5], np.float32))
    assert tifffile.imread(convert("b.npy", "b.tif")).tolist() == [[0.5]]


def test_an_array_is_colour_unless_a_volume_is_asked_for(capsys):
    np.save("a.npy", RGBA[..., :3])
    assert read_image("a.npy", dimensions=3).axes == "ZYX"
    assert read_image("a.npy").axes == "YXS"
    assert capsys.readouterr().err.count("read as RGB;") == 1


def test_top_names_the_chain_and_leaves_the_container_alone():
    cv2.imwrite("a.png", RGBA[..., 0] >> 4)
    assert_same(cv2.imread(convert("a.png", "b.png", top=4095), -1), RGBA[..., 0] >> 4)
    np.save("a.npy", GREY.astype(np.int32))
    assert_same(tifffile.imread(convert("a.npy", "b.tif", top=255)), GREY.astype(np.int32))
    assert_same(cv2.imread(convert("a.npy", "b.png", top=255), -1), GREY)


@pytest.mark.parametrize(
    ("content", "target", "remark", "written"),
    [
        (b"P2 3 1 5 0 1 5", "b.png", "0..5 are stretched to 0..255", [0, 51, 255]),
        (b"P2 3 1 5 0 1 5", "b.tif", "0..5 are stretched to 0..255", [0, 51, 255]),
        (b"P2 3 1 5 0 2 3", "b.pbm", "0..5 are narrowed to 0..1", [0, 0, 255]),
        (b"P2 1 1 65535 25700", "b.jpg", "0..65535 are narrowed to 0..255", [100]),
        (b"P2 1 1 255 100", "b.jpg", "JPEG is lossy", [100]),
        (b"0 1/5 1", "b.png", "rounded to the levels 0..65535", [0, 13107, 65535]),
        (b"0 1/5 1", "b.pgm", "rounded to the levels 0..65535", [0, 13107, 65535]),
        (b"0 1/5 1/2", "b.tif", "1 exact values are rounded", [0, 0.2, 0.5]),
    ],
)
def test_a_changed_scale_is_never_silent(content, target, remark, written, capsys):
    assert cv2.imread(convert(save("a", content), target), -1).tolist() == [written]
    assert remark in capsys.readouterr().err


@pytest.mark.parametrize("target", ["b.jpg", "b.pgm", "b.npy", "b.csv"])
def test_dropped_alpha_is_never_silent(target, capsys):
    Image.fromarray(RGBA8[..., :2]).save("a.png")
    convert("a.png", target)
    assert "transparency is dropped" in capsys.readouterr().err


@pytest.mark.parametrize("target", ["b.npy", "b.csv", "b.tsv", "b.txt"])
def test_formats_without_a_maximum_say_how_to_read_them_back(target, capsys):
    convert(save("a.pgm", b"P2 2 2 20 7 0 20 3"), target)
    assert "--top 20" in capsys.readouterr().err
    assert read_image(target, top=20).values.tolist() == [[7, 0], [20, 3]]


def test_text_output(capsys):
    picture = read_image(save("a.txt", b"1 1/3 0.1 0.30000000000000004"))
    write_image("-", picture)
    assert capsys.readouterr() == (
        "1 0.3333333333333333 0.1 0.30000000000000004\n",
        "note: output: 1 values are rounded to the nearest float64; --exact writes fractions\n",
    )
    write_image("-", picture, fractions=True)
    assert capsys.readouterr() == ("1 1/3 1/10 0.30000000000000004\n", "")


@pytest.mark.parametrize(
    ("shape", "target", "message"),
    [
        ((2, 2, 2), "b.png", "one plane, not a stack of 2 x 2 x 2"),
        ((2, 2, 3), "b.pgm", "this format is grey"),
        ((2, 2, 3), "b.csv", "a text matrix is grey"),
        ((2, 2), "b.webp", "end its name with one of .png"),
    ],
)
def test_an_impossible_output_leaves_the_old_file(shape, target, message, tmp_path):
    np.save("a.npy", np.zeros(shape, np.uint8))
    with pytest.raises(InputError, match=message):
        convert("a.npy", save(target, b"old"))
    assert (tmp_path / target).read_bytes() == b"old"


@pytest.mark.parametrize(
    ("array", "top", "message"),
    [
        (np.array([{}]), None, "type object, and only real numbers are read"),
        (np.zeros((0, 3)), None, "no pixels"),
        (np.array([np.nan]), None, "holds NaN"),
        (np.array([0.0, 255.0]), None, r"from 0.0 to 255.0, outside 0\.\.1"),
        (np.array([0.5]), 9, "--top is for integers"),
        (np.array([7]), None, "int64 values up to 7: say which level is white"),
        (np.array([-1]), 9, r"outside 0\.\.9"),
        (GREY, 100, r"outside 0\.\.100"),
        (GREY, 300, "--top cannot be 300"),
    ],
)
def test_arrays_that_are_refused(array, top, message):
    np.save("a.npy", array)
    with pytest.raises(InputError, match=message):
        read_image("a.npy", top=top)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.png", b"", "empty, damaged or not the kind"),
        ("a.png", grey_png(4, 4), "cannot be decoded"),
        ("a.png", grey_png(30000, 30000), "30000 x 30000 values are over the limit"),
        ("a.pgm", b"P5 99999 99999 255\n\0", "over the limit"),
        ("a.pgm", b"P5 2 2 255\n\0", "cut short"),
        ("a.pgm", b"P5 1 1 255\n\0P5 1 1 255\n\0", "goes on after the first image"),
        ("a.pgm", b"P5 1 1 9\n\x20", "32, above its own maximum of 9"),
        ("a.pgm", b"P2 1 1 0 0", "its maximum is 0"),
        ("a.pgm", b"P2\n2 1\n9\n1 -2 3", "line 4: '-2' is no level of 0..9"),
        ("a.pgm", b"P2 2 1 9 1 2 3", "holds 3 values, but its header says 2"),
        ("a.tif", b"II*\0\xff\xff\0\0", "cannot be decoded"),
        ("a.xlsx", b"PK\3\4", "save the matrix as CSV"),
        ("a.csv", b"0,128", "column 2: '128' is not between 0 and 1: .* --top 255"),
    ],
    ids=lambda value: str(value)[:25],
)
def test_files_that_are_refused(name, content, message):
    with pytest.raises(InputError, match=message):
        read_image(save(name, content))


@pytest.mark.parametrize(
    ("array", "options", "message"),
    [
        (RGBA8[..., :3], {"photometric": "cielab"}, "colour space is CIELAB"),
        (GREY.astype(np.int32), {"photometric": "miniswhite"}, "does not say what black is"),
        (GREY.astype(np.complex64), {}, "complex64 are not supported"),
    ],
)
def test_tiffs_that_are_refused(array, options, message):
    tifffile.imwrite("a.tif", array, **options)
    with pytest.raises(InputError, match=message):
        read_image("a.tif")


def test_pages_and_frames_are_never_dropped():
    tifffile.imwrite("a.tif", GREY)
    tifffile.imwrite("a.tif", GREY.T, append=True)
    with pytest.raises(InputError, match="pages differ"):
        read_image("a.tif")
    Image.fromarray(GREY).save("a.png", save_all=True, append_images=[Image.fromarray(~GREY)])
    with pytest.raises(InputError, match="animation"):
        read_image("a.png")


@pytest.mark.parametrize("options", [{}, {"imagej": True}, {"metadata": None}, {"compression": 8}])
def test_a_stack_that_is_cut_short_is_refused(options):
    tifffile.imwrite("a.tif", np.tile(RGBA[..., 0], (7, 9, 9)), **options)
    with open("a.tif", "r+b") as file:
        file.truncate(file.seek(0, 2) // 2)
    with pytest.raises(InputError, match=r"damaged or cut short|cannot be decoded"):
        read_image("a.tif")


def test_an_unreadable_private_tag_is_only_mentioned(capsys):
    tifffile.imwrite("a.tif", GREY, extratags=[(65000, 3, 1, 7, False)])
    with open("a.tif", "rb") as file:
        save("b.tif", file.read().replace(struct.pack("<HH", 65000, 3), b"\xe8\xfd\x63\0"))
    assert_same(read_image("b.tif").values, GREY)
    assert "note: b.tif: " in capsys.readouterr().err


def test_limits_are_read_from_headers(monkeypatch):
    np.lib.format.open_memmap("a.npy", "w+", np.uint8, (30000, 30000))  # sparse files
    tifffile.imwrite("a.tif", shape=(30000, 30000), dtype=np.uint8)
    for name in ("a.npy", "a.tif"):
        with pytest.raises(InputError, match="over the limit of 500,000,000"):
            read_image(name)
    monkeypatch.setattr(limits, "MAX_IMAGE_BYTES", 2**20)
    with pytest.raises(InputError, match="larger than the limit of 1 MiB"):
        read_image("a.npy")


def test_photographs():
    import skimage.data

    assert_same(read_photo("camera"), skimage.data.camera())
    luma = np.asarray(Image.fromarray(skimage.data.astronaut()).convert("L"))
    np.testing.assert_allclose(read_photo("astronaut"), luma, atol=1)
    assert read_photo(save("a.txt", b"0 1/4")).tolist() == [[0, 0.25]]
    with pytest.raises(InputError, match="did you mean 'camera'"):
        read_photo("camra")
    with pytest.raises(InputError, match="No such file"):
        read_photo("camera.png")
    np.save("a.npy", np.zeros((2, 2, 2)))
    with pytest.raises(InputError, match="not a single plane"):
        read_photo("a.npy")
