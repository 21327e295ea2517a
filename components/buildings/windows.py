"""The windows of a ZonedBuilding, and the glazing that they share with storage walls."""

from typing import Final

import numpy as np

from trnpy import (
    Component,
    Input,
    Output,
    Parameter,
    Work,
)
from trnpy.arrays import Floats
from trnpy.numerics import interpolate
from trnpy.physics.buildings import (
    OUTDOOR_FILM_RESISTANCE,
    TOTAL_FILM_RESISTANCE,
    OutdoorConditions,
    g_value_range,
    glazing_optics,
    hemispherical_mean,
    outdoor_film,
    pane_optical_depth,
    total_solar_transmittance,
)

from .envelope import EMPTY, Element, clip_fraction

GLASS_EMITTANCE: Final = 0.84
_ANGLE_STEP: Final = 2.5  # deg


class GlazedElement(Element):
    """An element with panes, and with a shutter that can cover them."""

    u_value = Parameter(
        "W/m2/K", gt=0, usual=(0.1, 10), doc="U-value over the whole `area`, including any frame"
    )
    g_value = Parameter(
        ge=0,
        lt=1,
        doc="Total solar transmittance (solar heat gain coefficient) at normal incidence",
    )
    panes = Parameter(
        integer=True,
        default=2,
        ge=1,
        le=4,
        doc="Number of panes, which sets how the g-value falls with the angle of incidence",
    )
    frame_fraction = Parameter(default=0.0, ge=0, lt=1, doc="Fraction of the area that is opaque")
    insulation = Parameter(
        "m2*K/W", default=0.0, ge=0, usual=(None, 10), doc="Thermal resistance of an opaque shutter"
    )

    poa_direct = Input("W/m2", ge=0, doc="Beam part of `poa_global`")
    poa_circumsolar = Input("W/m2", default=0.0, ge=0, doc="Circumsolar part of `poa_global`")
    aoi = Input("deg", ge=0, le=180, doc="Angle of incidence of the beam")
    shading = Input(default=0.0, ge=0, le=1, doc="Fraction of the light that outer blinds keep out")
    closed = Input(default=0.0, ge=0, le=1, doc="Fraction of the area that the shutter covers")

    resistance = 0.0  # m2 K/W between the two faces
    excess = 0.0  # the part of `u_value` that bypasses the panes
    _angles = EMPTY
    # Each table has a value for each of `_angles`, and then one for diffuse light.
    passed = to_outer = to_inner = g_values = EMPTY

    def glaze(self, key: str) -> None:
        """Fit the panes to the data sheet during `setup`. `key` names the element in the deck."""
        # No flat pane conducts more than its two films, but a metal frame acts as a fin.
        u_value = min(self.u_value, 1 / TOTAL_FILM_RESISTANCE)
        self.resistance, self.excess = 1 / u_value - TOTAL_FILM_RESISTANCE, self.u_value - u_value
        min_g_value, max_g_value = g_value_range(self.panes, u_value)
        # Outside the range of uncoated panes, a coating is taken to change the reflectance.
        uncoated = min(max(self.g_value, min_g_value), max_g_value)
        scale = (1 - self.frame_fraction) * self.g_value / uncoated
        depth = pane_optical_depth(self.g_value, self.panes, u_value)
        self._angles = np.arange(0.0, 90.0 + _ANGLE_STEP, _ANGLE_STEP)
        optics = [glazing_optics(angle, self.panes, depth) for angle in self._angles]
        g_values = [total_solar_transmittance(each, u_value) for each in optics]
        self.passed, self.to_outer, self.to_inner, self.g_values = (
            scale * np.append(each, hemispherical_mean(each))
            for each in (*np.transpose(optics), np.array(g_values))
        )

    def _check_g_value(self, key: str, owner: Component) -> None:
        """Warn of a g-value that uncoated panes do not reach."""
        _, max_g_value = g_value_range(self.panes, min(self.u_value, 1 / TOTAL_FILM_RESISTANCE))
        if self.g_value > max_g_value:
            owner.warn(
                f"{self.g_value:g} is more than the {max_g_value:.2f} of clear glass with "
                f"'panes: {self.panes}', which takes an anti-reflective coating. Check both.",
                about=f"{key}.g_value",
            )

    def light(self) -> tuple[float, float]:
        """Return the beam and the diffuse irradiance that reach the panes, in W/m2."""
        total = self.irradiance()
        beam = min(max(self.poa_direct + self.poa_circumsolar, 0.0), total)
        unshaded = (1.0 - clip_fraction(self.shading)) * (1.0 - clip_fraction(self.closed))
        return unshaded * beam, unshaded * (total - beam)

    def at_the_beam(self, table: Floats) -> float:
        """Return the value of one of the optical tables at the beam's angle of incidence."""
        return interpolate(self.aoi, self._angles, table[:-1])

    def admitted(self, beam: float, diffuse: float) -> float:
        """Return the solar heat in W/m2 that the g-value lets in."""
        heat: float = beam * self.at_the_beam(self.g_values) + diffuse * self.g_values[-1]
        return heat

    def conductance(self, film: float) -> float:
        """Return the conductance from the inner face to the outdoors, given the outdoor film.

        Both are in W/(m2 K). The shutter follows Duffie and Beckman, equation 14.5.5.
        """
        bare, closed = self.resistance + 1.0 / film, clip_fraction(self.closed)
        return (1.0 - closed) / bare + closed / (bare + self.insulation)

    def bridge(self) -> float:
        """Return the W/(m2 K) that bypass the panes, so that the element has its `u_value`."""
        if not self.excess:
            return 0.0
        shuttered_u_value = 1.0 / (1.0 / self.u_value + self.insulation)
        shuttered_excess = shuttered_u_value - 1.0 / (TOTAL_FILM_RESISTANCE + self.insulation)
        closed = clip_fraction(self.closed)
        return (1.0 - closed) * self.excess + closed * shuttered_excess


class Window(GlazedElement):
    """The glazing of a zone that faces in one direction."""

    gain = Output("W", energy="in", doc="Solar heat gain through the window, by its g-value")
    transmitted = Output("W", doc="Sunlight that the window transmits")
    _beam = Work("W", doc="Beam and circumsolar part of `transmitted`")
    _outer = Work("W/m2", doc="Absorbed sunlight that is assigned to the outer face")
    _inner = Work("W/m2", doc="Absorbed sunlight that is assigned to the inner face")
    _bridged = Work("W", doc="Heat that the zone's air loses past the panes")

    def meet_outside(self, outdoors: OutdoorConditions, temp_room: float) -> tuple[float, float]:
        """Return the conductance from the inner face outwards, and the sol-air temperature."""
        beam, diffuse = self.light()
        self._beam = self.area * beam * self.at_the_beam(self.passed)
        self.transmitted = self._beam + self.area * diffuse * self.passed[-1]
        self._outer = beam * self.at_the_beam(self.to_outer) + diffuse * self.to_outer[-1]
        self._inner = beam * self.at_the_beam(self.to_inner) + diffuse * self.to_inner[-1]
        self.gain = self.area * self.admitted(beam, diffuse)
        self._bridged = self.area * self.bridge() * (temp_room - outdoors.temp_air)
        inwards = 1.0 / (1.0 / (self.u_value - self.excess) - OUTDOOR_FILM_RESISTANCE)
        film, sink = outdoor_film(outdoors, GLASS_EMITTANCE, self._outer, inwards, temp_room)
        return self.conductance(film), sink + self._outer / film

    def take_surface(self, temp: float, conducted: float) -> None:
        """Set the outputs that follow from the temperature of the inner face.

        `conducted` is the W/m2 that this face loses outwards. Neither `loss` nor `gain` includes
        the absorbed sunlight that the panes give back to the outdoors.
        """
        rejected = self.transmitted + self.area * (self._outer + self._inner) - self.gain
        self.temp_surface = temp
        self.loss = self.area * (conducted + self._outer) - rejected + self._bridged
