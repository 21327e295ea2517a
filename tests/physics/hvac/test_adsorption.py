"""Water on silica gel, against Eicker's examples."""

from pytest import approx

from trnpy.physics.hvac import (
    adsorption_cycle,
    desorption_start_temperature,
    refrigerating_effect,
    silica_gel_isostere,
    silica_gel_loading,
)


def test_eicker_examples_4_6_4_8_and_4_9_loads_of_silica_gel():
    assert silica_gel_isostere(0.1) == approx((2622e3, 1384.5), rel=0.01)  # Example 4.1
    assert silica_gel_loading(34, 4) == approx(0.09, abs=0.005)
    assert silica_gel_loading(80, 34) == approx(0.06, abs=0.005)
    assert desorption_start_temperature(0.1, 34) == approx(65, abs=0.5)


def test_eicker_examples_4_4_to_4_11_the_heats_of_a_stroke():
    # The book prints 0.086, but its own figures give this.
    assert 200e3 / refrigerating_effect(4, 38) == approx(200 / (2492 - 4.19 * 34), rel=1e-3)
    gel = 573 / 200  # kg/s
    heats = adsorption_cycle(0.03, 2622e3, 1770, (4, 34, 65, 80))
    assert gel * heats.desorption == approx(307e3, abs=500)
    assert heats.heating / 0.03 == approx(1957e3, rel=1e-3)
    assert 0.03 * 2492e3 / (0.3 * heats.heating + heats.desorption) == approx(0.6, abs=0.005)
    # Examples 4.5 and 4.7, with 1.86 kJ/kg/K for the vapour, where the book takes liquid water's.
    condenser = adsorption_cycle(0.03, 2622e3, 1770, (4, 34, 65, 90)).condenser
    assert gel * condenser == approx(208e3 + 0.086 * 1860 * (90 - 34), rel=2e-3)
    steady = adsorption_cycle(0.03, 2650e3, 1770, (12, 34, 34, 34)).adsorber
    assert gel * steady == approx(0.086 * (2650e3 - 1860 * (34 - 12)), rel=2e-3)
