"""Cover optics. The examples are Duffie and Beckman's unless named otherwise."""

import pytest

from trnpy.physics.optics import covers


def fractions(optics):
    ways = (covers.cover_transmittance, covers.cover_reflectance, covers.cover_absorptance)
    return [way(optics) for way in ways]


def test_example_5_3_1():
    glass = covers.single_cover_optics(60, 1.526, 32 * 0.0023)
    assert fractions(glass) == pytest.approx([0.768, 0.147, 0.085], abs=0.0005)


def test_example_5_3_3():
    both = covers._stack_covers(
        covers.single_cover_optics(60, 1.526, 16.1 * 0.0023),
        covers.single_cover_optics(60, 1.45, 0),
    )
    assert fractions(both) == pytest.approx([0.733, 0.219, 0.048], abs=0.001)


@pytest.mark.parametrize("count", [0, 1, 2, 3])
def test_clear_covers_pass_what_the_closed_form_gives(count):
    face = (0.526 / 2.526) ** 2
    passed = (1 - face) / (1 + (2 * count - 1) * face)
    assert fractions(covers.cover_system_optics(0, count, 1.526, 0)) == pytest.approx(
        [passed, 1 - passed, 0]
    )


def test_nothing_is_absorbed_at_grazing_incidence():
    assert covers.tau_alpha(90, 2, 1.526, 0.01, 0.9) == 0
    assert covers.tau_alpha(89.9, 2, 1.526, 0.01, 0.9) < 1e-3
