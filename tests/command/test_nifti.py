"""NIfTI volumes, as nibabel writes and reads them."""

import nibabel
import numpy as np
import pytest
from scipy.spatial.transform import Rotation

SHAPE, SPACING = (40, 36, 20), (1.0, 1.25, 2.0)
SPOT = np.array([22.0, 15.5, 11.0])


def affine(handedness=1):
    matrix = np.eye(4)
    matrix[:3, :3] = Rotation.from_euler("xyz", [10, -5, 20], degrees=True).as_matrix() * SPACING
    matrix[:3, 0] *= handedness
    matrix[:3, 3] = [-30, 12, 7]
    return matrix


def spot():
    distances = (np.moveaxis(np.indices(SHAPE), 0, -1) - SPOT) * SPACING
    return np.exp(-(distances ** 2).sum(-1) / 18).astype("f4")


def centre_of(values):
    return [*((np.indices(values.shape) * values).sum((1, 2, 3)) / values.sum()), 1]


@pytest.mark.parametrize("handedness", [1, -1])
@pytest.mark.parametrize("words", [["--isotropic"], ["--isotropic", "--angles", "20,-35,50"],
                                   ["--angles", "0,0,90"]])
def test_a_point_keeps_its_place_in_the_scanner(respline, tmp_path, words, handedness):
    image = nibabel.Nifti1Image(spot(), affine(handedness))
    image.set_qform(affine(handedness), 1)
    image.to_filename(tmp_path / "a.nii.gz")
    respline("reslice", "a.nii.gz", "b.nii", *words)
    result = nibabel.load(tmp_path / "b.nii")
    for form, code in (result.get_qform(True), result.get_sform(True)):
        assert code > 0 and form @ centre_of(result.get_fdata()) == pytest.approx(
            affine(handedness) @ [*SPOT, 1], abs=0.01)


@pytest.mark.parametrize("kind", [nibabel.Nifti1Image, nibabel.Nifti2Image])
def test_time_points_slope_and_intercept(respline, tmp_path, kind):
    image = kind(np.ones((*SHAPE, 3), "i2") * np.array([-100, 200, 300], "i2"), affine())
    image.header.set_slope_inter(0.5, -1024)
    image.header.set_zooms((*SPACING, 2.5))
    image.to_filename(tmp_path / "a.nii")
    assert respline("reslice", "a.nii", "b.nii.gz", "--isotropic").stderr == ""
    result = nibabel.load(tmp_path / "b.nii.gz")
    assert result.shape == (40, 45, 40, 3) and result.get_data_dtype() == "i2"
    assert result.header.get_zooms() == pytest.approx((1, 1, 1, 2.5))
    assert (result.get_fdata() == [-1074, -924, -874]).all()


def test_a_turn_that_discards_resolution_is_named(respline, tmp_path):
    nibabel.Nifti1Image(spot(), np.diag([0.5, 0.5, 7, 1])).to_filename(tmp_path / "a.nii")
    assert "--isotropic" in respline("reslice", "a.nii", "b.nii", "--angles", "90,0,0").stderr
    assert respline("reslice", "a.nii", "b.nii", "--angles", "0,0,30").stderr == ""
    assert respline("reslice", "a.nii", "b.nii", "--angles", "90,0,0", "--isotropic").stderr == ""


def test_refusals(respline, tmp_path):
    (tmp_path / "series").mkdir()
    (tmp_path / "series/IM0001").write_bytes(bytes(128) + b"DICM" + bytes(200))
    for name in ("series", "series/IM0001"):
        assert "dcm2niix" in respline("reslice", name, "b.nii", "--isotropic", status=1).stderr
    nibabel.Nifti1Image(spot(), affine()).to_filename(tmp_path / "a.nii")
    (tmp_path / "a.nii").write_bytes((tmp_path / "a.nii").read_bytes()[:-999])
    assert "too early" in respline("reslice", "a.nii", "b.nii", "--isotropic", status=1).stderr
    assert not (tmp_path / "b.nii").exists()


def test_a_spacing_that_is_given_beats_the_forms(respline, tmp_path):
    image = nibabel.Nifti1Image(spot(), affine())
    image.set_qform(affine(), 1)
    image.to_filename(tmp_path / "a.nii")
    respline("reslice", "a.nii", "b.nii", "--spacing=2,2,4", "--isotropic")
    result = nibabel.load(tmp_path / "b.nii")
    assert result.header.get_zooms() == pytest.approx((2, 2, 2))
    assert np.linalg.norm(result.get_sform()[:3, :3], axis=0) == pytest.approx(2)


def test_a_turn_and_a_derivative_of_slices(respline, tmp_path):
    image = nibabel.Nifti1Image(np.indices(SHAPE, "u2")[0] * 8 + 100, affine())
    image.header.set_slope_inter(0.5, -1024)
    image.to_filename(tmp_path / "a.nii")
    respline("rotate", "a.nii", "b.nii", "--angle=10")
    assert (nibabel.load(tmp_path / "b.nii").get_fdata()[0, 0] == -1024).all()
    respline("derive", "a.nii", "b.nii", "--output=dx")
    assert (nibabel.load(tmp_path / "b.nii").get_fdata()[20, 18] == 4).all()


def test_a_pair_of_files_is_refused(respline, tmp_path):
    nibabel.AnalyzeImage(spot(), affine()).to_filename(tmp_path / "a.img")
    for name in ("a.img", "a.hdr"):
        assert f"read {name}" in respline("scale", name, "b.tif", "--size=50%", status=1).stderr
