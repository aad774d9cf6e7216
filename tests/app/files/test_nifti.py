"""NIfTI files keep their geometry. SimpleITK, which shares no code with nibabel, reads it back."""

import sys
from pathlib import Path

import nibabel
import numpy as np
import pytest
import SimpleITK
import tifffile
from scipy import ndimage

from fuzzymorph import InputError
from fuzzymorph.cli import main
from fuzzymorph.files.images import read_image, write_image

VOLUME = np.random.default_rng(0).integers(0, 256, (3, 4, 5), np.uint8)
AFFINE = np.array([[0, -2, 0, 9], [1.5, 0, 0, -4], [0, 0, 3, 1], [0, 0, 0, 1]])


def save(name, values, affine=AFFINE, kind=nibabel.Nifti1Image, scale=None):
    image = kind(values.T, affine)
    if scale:
        image.header.set_slope_inter(*scale)
    image.to_filename(name)
    return name


def apply(command):
    return main(["apply", *command.split()])


@pytest.mark.parametrize(("source", "target"), [("a.nii", "b.nii.gz"), ("a.nii.gz", "b.nii")])
@pytest.mark.parametrize(("element", "size"), [("box(3)", (1, 3, 3)), ("box(3,ndim=3)", 3)])
def test_the_geometry_is_kept(source, target, element, size, capsys):
    image = SimpleITK.GetImageFromArray(VOLUME)
    image.SetSpacing((0.5, 0.75, 3))
    image.SetOrigin((10, -20, 30))
    image.SetDirection((0, -1, 0, 1, 0, 0, 0, 0, 1))
    SimpleITK.WriteImage(image, source)
    assert apply(f"dilation {source} {target} --element {element}") == 0
    result = SimpleITK.ReadImage(target)
    expected = ndimage.maximum_filter(VOLUME, size, mode="nearest")
    np.testing.assert_array_equal(SimpleITK.GetArrayFromImage(result), expected, strict=True)
    for part in ("GetSpacing", "GetOrigin", "GetDirection"):
        assert getattr(result, part)() == pytest.approx(getattr(image, part)(), abs=1e-6)
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("kind", [nibabel.Nifti1Image, nibabel.Nifti2Image])
def test_a_scaled_ct_volume(kind):
    save("a.nii", np.array([[[24, 1024, 2024]]], ">u2"), kind=kind, scale=(1, -1024))
    assert apply("fuzzify a.nii b.nii --low=-1000 --high 1000") == 0
    assert apply("additive_erosion a.nii c.nii --element 5") == 0
    for name, values in {"b.nii": [0, 0.5, 1], "c.nii": [-1005, -5, 995]}.items():
        result = nibabel.load(name)
        assert type(result) is kind
        assert result.get_fdata().ravel().tolist() == values
        np.testing.assert_array_equal(result.affine, AFFINE)


def test_a_probability_map_in_bytes_stays_one():
    save("a.nii", np.array([[0, 51, 255]], np.uint8), scale=(1 / 255, 0))
    assert apply("complement a.nii b.nii") == 0
    assert apply("alpha_cut a.nii c.nii --alpha 0.1") == 0
    assert nibabel.load("b.nii").get_fdata().ravel() == pytest.approx([1, 0.8, 0])
    assert nibabel.load("c.nii").get_fdata().ravel().tolist() == [0, 1, 1]


def test_other_formats_in_and_out(capsys):
    write_image("b.npy", read_image(save("a.nii", VOLUME)))
    np.testing.assert_array_equal(np.load("b.npy"), VOLUME)
    assert "size and position are dropped" in capsys.readouterr().err
    stack = np.stack([VOLUME, ~VOLUME])
    tifffile.imwrite("a.tif", stack, imagej=True, metadata={"axes": "TCYX"})
    write_image("b.nii", read_image("a.tif"))
    assert "no position" in capsys.readouterr().err
    found = np.asarray(nibabel.load("b.nii").dataobj)
    np.testing.assert_array_equal(found[:, :, 0], stack.transpose(3, 2, 0, 1))
    assert read_image("b.nii").axes == "CTZYX"


def test_colour():
    np.save("a.npy", VOLUME[..., :3])
    write_image("a.nii", read_image("a.npy"))
    found = SimpleITK.GetArrayFromImage(SimpleITK.ReadImage("a.nii"))
    np.testing.assert_array_equal(found, VOLUME[..., :3])
    np.testing.assert_array_equal(read_image("a.nii").values, VOLUME[..., :3])
    assert apply("fuzzify a.nii b.nii") == 2


def test_a_pattern_takes_the_name_without_both_endings():
    assert apply(f"complement {save('a.nii.gz', VOLUME)} out/{{}}-n.nii.gz") == 0
    assert Path("out/a-n.nii.gz").exists()


def test_a_second_image_that_lies_elsewhere_is_mentioned(capsys):
    save("a.nii", VOLUME)
    assert apply("union a.nii c.nii --with a.nii") == 0
    assert capsys.readouterr().err == ""
    assert apply(f"union a.nii c.nii --with {save('b.nii', VOLUME, np.eye(4))}") == 0
    assert "lie elsewhere" in capsys.readouterr().err


@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz"])
def test_a_file_that_is_cut_short_is_refused(name):
    content = Path(save(name, VOLUME)).read_bytes()
    Path(name).write_bytes(content[:-3])
    with pytest.raises(InputError, match="damaged"):
        read_image(name)


def test_a_missing_extra_is_named(monkeypatch):
    save("a.nii", VOLUME)
    monkeypatch.setitem(sys.modules, "nibabel", None)
    with pytest.raises(InputError, match=r'pip install "\.\[nifti\]"'):
        read_image("a.nii")
