"""The 3D view's data."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calculations.driveline.geometry import direction
from calculations.driveline.kinematics import pin_axes
from calculations.joints.records import Joint
from selector.solids.cardan import yoke_parts
from selector.solids.mesh import mesh_of
from selector.solids.shapes import ring
from selector.solids.small import joint_parts
from selector.wording.display import display
from tests.quotes.office import Screen
from tests.selector.visitor import link

pytestmark = pytest.mark.usefixtures("catalog", "db")
SLOPE = st.one_of(st.just(0), st.floats(-25, 25).filter(lambda deg: abs(deg) > 0.01))


def scene_of(client, page):
    return client.get(Screen(client, page).root.find(".//*[@data-scene]").get("data-scene")).json()


@given(st.lists(st.tuples(SLOPE, SLOPE, st.floats(-180, 180)), min_size=2, max_size=7))
def test_the_solver_keeps_every_cross_square(shafts):
    directions = [direction(up, left) for up, left, _ in shafts]
    pins = pin_axes(directions, [phase for *_, phase in shafts[1:-1]], np.arange(0.0, 360, 15))
    for (near, far), before, after in zip(pins, directions, directions[1:], strict=False):
        for products in ((near * far).sum(axis=1), near @ before, far @ after):
            assert products == approx(0, abs=1e-7)


def test_the_middle_section_speeds_up_and_slows_down(client):
    scene = scene_of(client, link("summary", angle_deg=10, size="3065"))
    _, middle, driven = (np.array(gauge["swing"]) + 1 for gauge in scene["gauges"])
    cosine = math.cos(math.radians(10))
    assert (middle.min(), middle.max()) == approx((cosine, 1 / cosine), abs=1e-5)
    assert driven == approx(1)
    # The tube's own turning, from step to step, is what its gauge shows.
    pins = np.array(scene["parts"][3]["frames"])[:, 3:]
    steps_deg = np.degrees(np.arcsin(np.linalg.norm(np.cross(pins[:-1], pins[1:]), axis=1)))
    assert steps_deg / 3 == approx((middle[:-1] + middle[1:]) / 2, abs=1e-3)


@pytest.mark.parametrize(
    ("query", "joints"),
    [
        ("", 2),
        ("joints=1&speed_rpm=100&vertical1_deg=30", 1),
        ("joints=6&speed_rpm=100&vertical3_deg=8&span2_mm=1&tube_mm=1&wall_mm=0.2", 6),
    ],
)
def test_every_driveline_has_a_scene(client, query, joints):
    scene = scene_of(client, f"/driveline/?{query}")
    assert (len(scene["views"]), len(scene["gauges"])) == (joints + 1, joints + 1)


@pytest.mark.parametrize(
    "path", ["/cardan/scene.json?length_mm=x", "/driveline/scene.json?joints=9"]
)
def test_faulty_input_has_none(client, path):
    assert client.get(path).status_code == 404


def enclosed_volume(mesh):
    """By the divergence theorem, with each triangle turned the way of its normals."""
    a, b, c = mesh.points[mesh.triangles].transpose(1, 0, 2)
    areas = np.cross(b - a, c - a) / 2
    outward = np.sign((areas * mesh.normals[mesh.triangles].sum(axis=1)).sum(axis=1))
    return (outward * areas[:, 0] * (a + b + c)[:, 0] / 3).sum()


def test_a_mesh_encloses_its_shape(catalog):
    assert enclosed_volume(mesh_of(ring(5, 105, 50, 40))) == approx(math.pi * 900 * 100, rel=0.005)
    size = catalog.sizes["3065"]
    _, flange = yoke_parts(size, size.yokes["B315"], display("en", "metric"))[0].shapes
    plate = math.pi / 4 * ((315**2 - 8 * 22**2) * 22 - 175**2 * 7)
    assert enclosed_volume(mesh_of(flange)) == approx(plate, rel=0.005)


def test_every_yoke_has_a_mesh_within_its_diameters(catalog):
    for size in catalog.sizes.values():
        for yoke in size.yokes.values():
            fork, flange = yoke_parts(size, yoke, display("en", "metric"))[0].shapes
            for shape, diameter_mm in ((fork, size.swing_diameter_mm), (flange, yoke.diameter_mm)):
                mesh = mesh_of(shape)
                assert np.isfinite(mesh.normals).all()
                assert mesh.triangles.max() < len(mesh.points) < 2**16
                assert np.hypot(*mesh.points.T[1:]).max() == approx(diameter_mm / 2)


def test_every_small_joint_has_room_for_its_forks(library):
    for joint in (row for row in library.joints.joints.values() if isinstance(row, Joint)):
        angle_deg = library.joints.kinds[joint.kind].max_angle_deg
        assert len(joint_parts(joint, angle_deg, display("en", "metric"))) == 3 + 3 * joint.double
