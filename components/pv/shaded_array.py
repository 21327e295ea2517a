"""A photovoltaic array in partial shade."""

from typing import Final

import numpy as np

from trnpy import Alert, Choice, Input, Parameter, ParameterError
from trnpy.physics.pv import (
    CellGroup,
    ReverseBreakdown,
    ShadedArray,
    ShadedString,
    SingleDiodeCircuit,
    build_shaded_array,
    ideal_open_circuit_voltage,
    shaded_max_power_point,
    shaded_open_circuit_voltage,
    shaded_operating_point,
    shaded_power_flows,
)

from ..base.checks import refuse_unused, require_one_of
from .cec_database import lookup_cec_product
from .single_diode_array import PVArray

_NONE: Final = 1e-9  # a share of shade, or an irradiance in W/m2, that is only rounding
_LEAST_CELL_VOLTAGE: Final = 0.45  # V; less means that the halves of cut cells were counted


class ShadedPVArray(PVArray):
    """A `PVArray` with bypass diodes, on which a shadow costs more than its share of the area.

    Cells in a shadow lose the beam and the circumsolar light. If the string's current exceeds
    theirs they are driven backwards, and at a junction voltage U below 0 they pass

        I = I_L - U / R_sh * (1 + breakdown_factor * (1 - U / breakdown_voltage) ** -m)

    with m for `breakdown_exponent`. A diode keeps each group of cells above -`bypass_voltage`. The
    array works at the highest of its peaks of power, or at `operating_voltage`. The shade is either

    - that of rows. Give `rows` and `orientation`, and wire `inputs_from: [shading, weather]` to a
      `RowShading`. Its `shaded_fraction` is gathered into a band along the foot of every row but
      the first. Each string runs along a row at one height, and each group is two lines of cells
      along the module. So the band dims every group in `portrait`, and one by one in `landscape`.
    - or any other. Give `group_shade` for `shaded_groups` in each of `shaded_strings`, and wire the
      unshaded light. Within a group the shadow covers one cell after another.

    Source: Eicker, Solar Technologies for Buildings, sections 5.7.3 and 5.8, with equation 5.31 in
    the form of Bishop, as cited by pvlib. The default breakdown is that of Eicker's example.

    Limits: whole crystalline cells in one series, all at one temperature; half-cut modules in
    portrait lose less. All strings share one voltage, and none takes current backwards. A real
    tracker may stay on a lower peak, or be unable to reach the voltage of the highest. Put a
    `HorizonShading` before the `RowShading`, since it has a `shaded_fraction` too.
    """

    cells_in_series = Parameter(
        default=None, ge=1, doc="Cells in series in a module; a `module` brings its own"
    )
    bypass_diodes = Parameter(
        integer=True, default=3, ge=1, doc="Groups of cells in a module; a PAN file brings its own"
    )
    bypass_voltage = Parameter(
        "V", default=0.5, gt=0, usual=(None, 2), doc="Drop across a conducting bypass diode"
    )
    breakdown_voltage = Parameter("V", default=-15.0, le=-1, usual=(-100, None), doc="Of one cell")
    breakdown_factor = Parameter(default=0.1, ge=1e-6, le=1, doc="Weight of the avalanche")
    breakdown_exponent = Parameter(default=3.7, ge=2, le=10, doc="Steepness of the avalanche")
    rows = Parameter(integer=True, default=1, ge=1, doc="For the shade of rows: as in RowShading")
    orientation = Choice(
        "portrait",
        "landscape",
        default="portrait",
        doc="With rows: whether a module's long or short side runs up the slope",
    )
    modules_high = Parameter(
        integer=True, default=1, ge=1, doc="With rows: modules above one another in a row"
    )
    shaded_groups = Parameter(
        integer=True, default=1, ge=1, doc="Groups in a string that have a group_shade"
    )
    shaded_strings = Parameter(
        integer=True, default=1, ge=1, doc="Strings that group_shade falls on"
    )

    shaded_fraction = Input(
        default=None, ge=0, le=1, doc="With rows: the share of the beam that poa_direct has lost"
    )
    row_count = Input(default=None, doc="With rows: that of the RowShading, as a check")
    group_shade = Input(
        size="shaded_groups", default=0.0, ge=0, le=1, doc="Share of each group's cells in shadow"
    )
    other_rows = Alert(
        "shaded_fraction is that of another number of rows. Wire it to a RowShading with the same "
        "'rows'"
    )

    def setup(self) -> None:
        super().setup()
        require_one_of(self, "rows", "group_shade")
        self.require("poa_direct", "a shadow takes only the beam")
        self.in_rows = self.is_given("rows")
        self.behind = self.shaded_share = 1.0
        self.cells = self._count_cells()
        self.in_group, self.width = self.cells // self.bypass_diodes, 1
        if self.in_rows:
            refuse_unused(self, "with 'rows'", "shaded_groups", "shaded_strings")
            self.require("shaded_fraction", "'rows' needs that of a RowShading")
            self.behind = 1 - 1 / self.rows
            self.width = 2 if self.orientation == "portrait" else self.in_group // 2
            return
        refuse_unused(self, "without 'rows'", "orientation", "modules_high", "shaded_fraction")
        for name, number, most, whole in (
            ("shaded_groups", self.shaded_groups, self.series * self.bypass_diodes, "a string"),
            ("shaded_strings", self.shaded_strings, self.parallel, "the array"),
        ):
            if number > most:
                raise ParameterError(name, f"{whole} has only {most}. Give at most that many.")
        self.shaded_share = self.shaded_strings / self.parallel

    def _count_cells(self) -> int:
        name, cells = "cells_in_series", self.cells_in_series
        if self.is_listed:
            name, cells = (
                "module",
                float(lookup_cec_product("modules", self.module, "module")["N_s"]),
            )
        if cells is None:
            raise ParameterError(name, "shade acts on single cells. Add the data sheet's number.")
        if cells % (self.bypass_diodes * (2 if self.in_rows else 1)):
            lines = ", each of two equal lines" if self.in_rows else ""
            raise ParameterError(
                "bypass_diodes",
                f"{cells:g} cells do not make {self.bypass_diodes} equal groups{lines}. "
                "Give the data sheet's number of diodes.",
            )
        standard = SingleDiodeCircuit(
            self.i_light, self.i_dark, self.v_thermal, self.r_series, self.g_shunt
        )
        if ideal_open_circuit_voltage(standard) < _LEAST_CELL_VOLTAGE * cells:
            self.warn(
                f"the {cells:g} cells of '{name}' seem to be half cells in two parallel halves. "
                "They are taken as one series, which overstates the loss from shade."
            )
        return int(cells)

    def operate(self) -> None:
        lost, shade = 0.0, self.group_shade.max()
        fraction = self.shaded_fraction
        if self.in_rows and fraction is not None:
            lost = shade = min(max(fraction, 0.0), self.behind)
        count = self.row_count
        too_deep = fraction is not None and fraction > lost + _NONE
        self.other_rows = self.in_rows and (too_deep or (count is not None and count != self.rows))
        beam = self._effective_beam()
        if shade < _NONE or beam < _NONE:
            super().operate()
            return
        in_shadow = max(self.effective_irradiance - beam, 0.0)
        in_sun = in_shadow + beam / (1 - lost)
        cells = self._cells(in_sun, in_shadow)
        array = self._in_rows(cells, lost) if self.in_rows else self._in_groups(cells)
        short_circuit = shaded_operating_point(array, 0.0)
        point = shaded_max_power_point(array, short_circuit)
        v_open, best = shaded_open_circuit_voltage(array), point.voltage / self.series
        self.set_curve(v_open / self.series, short_circuit.current, best * point.current)
        imposed = self.operating_voltage
        if imposed is not None:
            point = shaded_operating_point(array, min(max(imposed, 0.0), v_open))
        source, heat = shaded_power_flows(array, point)
        self.set_point(
            point.voltage / self.series, point.current, source / self.series, heat / self.series
        )

    def _effective_beam(self) -> float:
        """The part of `effective_irradiance` that a shadow takes."""
        direct, sky, ground = self.poa_direct, self.poa_sky_diffuse, self.poa_ground_diffuse
        assert direct is not None
        if self.effective_irradiance <= 0:
            return 0.0
        whole, around = self.poa_global, self.poa_circumsolar
        if sky is not None and ground is not None:
            whole, around = direct + sky + ground, min(around, sky)
        beam, aoi = direct + around, self.aoi
        if aoi is not None and self.reflection != "none":
            passed = self.modifier(aoi)
            beam = beam * passed if self.reflection == "all" else direct * passed + around
        whole *= self.incidence_modifier()
        return self.effective_irradiance * (min(beam / whole, 1.0) if whole > 0 else 0.0)

    def _cells(self, in_sun: float, in_shadow: float) -> CellGroup:
        module = self.circuit(in_sun)
        cell = SingleDiodeCircuit(
            module.photocurrent,
            module.saturation_current,
            module.thermal_voltage / self.cells,
            module.series_resistance / self.cells,
            module.shunt_conductance * self.cells,
        )
        breakdown = ReverseBreakdown(
            self.breakdown_voltage, self.breakdown_factor, self.breakdown_exponent
        )
        return CellGroup(cell, in_shadow / in_sun, breakdown, self.in_group, self.width)

    def _in_rows(self, cells: CellGroup, lost: float) -> ShadedArray:
        height = lost / self.behind * self.modules_high  # of the band, in modules
        below = min(int(height), self.modules_high - 1)
        share, diodes = height - below, self.bypass_diodes
        counts, shares = np.zeros(3), np.zeros(3)
        if self.orientation == "portrait":
            counts[0], shares[0] = self.series * diodes, share
        else:
            dark = min(int(share * diodes), diodes - 1)
            counts[0], shares[0] = self.series, share * diodes - dark
            counts[1], shares[1] = self.series * dark, 1.0
            counts[2] = self.series * (diodes - dark - 1)
        tier = self.behind / self.modules_high
        string = ShadedString(cells, self.bypass_voltage, counts, shares)
        return build_shaded_array(string, 1 - tier * (below + 1), tier * below)

    def _in_groups(self, cells: CellGroup) -> ShadedArray:
        listed = self.shaded_groups
        counts, shares = np.ones(listed + 1), np.zeros(listed + 1)
        counts[listed] = self.series * self.bypass_diodes - listed
        for index in range(listed):
            shares[index] = min(max(self.group_shade[index], 0.0), 1.0)
        string = ShadedString(cells, self.bypass_voltage, counts, shares)
        return build_shaded_array(string, 1 - self.shaded_share, 0.0)
