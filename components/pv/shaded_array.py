"""A photovoltaic array in partial shade."""

from typing import Final

from trnpy import Alert, Choice, Input, Parameter, ParameterError, Work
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

_NEGLIGIBLE: Final = 1e-9  # a shaded fraction, or an irradiance in W/m2, that is only rounding
_MIN_CELL_VOLTAGE: Final = 0.45  # V; less means that the halves of cut cells were counted


class ShadedPVArray(PVArray):
    """A `PVArray` with bypass diodes in partial shade, which loses more than the shaded fraction.

    Cells in a shadow lose the beam and the circumsolar light. If the string's current exceeds
    their photocurrent they are reverse biased, and at a junction voltage U below 0 they pass

        I = I_L - U / R_sh * (1 + breakdown_factor * (1 - U / breakdown_voltage) ** -m)

    with m for `breakdown_exponent`. A bypass diode keeps the voltage of each group of cells above
    -`bypass_voltage`. The array works at its global maximum power point, or at
    `operating_voltage`. Describe the shade in one of two ways:

    - For shade between rows, give `rows` and `orientation`, and wire
      `inputs_from: [shading, weather]` to a `RowShading`. Its `shaded_fraction` becomes a band
      along the lower edge of every row but the first. Each string runs along a row at one height,
      and each group is two lines of cells along the module. So the band shades all groups at once
      in `portrait`, and one after another in `landscape`.
    - For any other shade, give `group_shade` for `shaded_groups` in each of `shaded_strings`, and
      wire the unshaded light. Within a group the shadow covers one cell after another.

    Source: Eicker, Solar Technologies for Buildings, sections 5.7.3 and 5.8, with equation 5.31 in
    the form of Bishop, as cited by pvlib. The default breakdown is that of Eicker's example.

    Limits: the cells are whole crystalline ones in a single series, all at one temperature.
    Half-cut modules in portrait lose less. All strings share one voltage, and none takes current
    backwards. A real tracker may stay on a lower peak, or be unable to reach the voltage of the
    highest. Put a `HorizonShading` before the `RowShading`, since it has a `shaded_fraction` too.
    """

    cells_in_series = Parameter(
        default=None, ge=1, doc="Number of cells in series in a module, unless `module` supplies it"
    )
    bypass_diodes = Parameter(
        integer=True,
        default=3,
        ge=1,
        doc="Number of bypass diodes in a module, each across one group of cells; a PAN file "
        "supplies it",
    )
    bypass_voltage = Parameter(
        "V", default=0.5, gt=0, usual=(None, 2), doc="Voltage drop across a conducting bypass diode"
    )
    breakdown_voltage = Parameter(
        "V", default=-15.0, le=-1, usual=(-100, None), doc="Reverse breakdown voltage of one cell"
    )
    breakdown_factor = Parameter(
        default=0.1,
        ge=1e-6,
        le=1,
        doc="Fraction of the shunt current that takes part in avalanche breakdown",
    )
    breakdown_exponent = Parameter(
        default=3.7, ge=2, le=10, doc="Exponent of the avalanche breakdown"
    )
    rows = Parameter(
        integer=True,
        default=1,
        ge=1,
        doc="Number of rows, as in the RowShading, for shade between rows",
    )
    orientation = Choice(
        "portrait",
        "landscape",
        default="portrait",
        doc="Orientation of the modules, for shade between rows; in portrait the long side runs "
        "up the slope",
    )
    modules_high = Parameter(
        integer=True,
        default=1,
        ge=1,
        doc="Number of modules above one another in a row, for shade between rows",
    )
    shaded_groups = Parameter(
        integer=True,
        default=1,
        ge=1,
        doc="Number of cell groups in a string that have a group_shade",
    )
    shaded_strings = Parameter(
        integer=True, default=1, ge=1, doc="Number of strings that group_shade falls on"
    )

    shaded_fraction = Input(
        default=None,
        ge=0,
        le=1,
        doc="Fraction of the beam that poa_direct has lost to shade between rows",
    )
    row_count = Input(default=None, doc="Number of rows of the RowShading, as a check on `rows`")
    group_shade = Input(
        size="shaded_groups",
        default=0.0,
        ge=0,
        le=1,
        doc="Shaded fraction of the cells in each of the shaded_groups",
    )
    other_rows = Alert(
        "shaded_fraction is that of another number of rows. Wire it to a RowShading with the same "
        "'rows'"
    )
    _group_counts = Work(size="_shade_levels", doc="Number of a string's groups at each level")
    _group_fractions = Work(size="_shade_levels", doc="Shaded fraction of a group at each level")

    def setup(self) -> None:
        super().setup()
        require_one_of(self, "rows", "group_shade")
        self.require("poa_direct", "a shadow takes only the beam")
        self.in_rows = self.is_given("rows")
        # Fractions of the rows that can be shaded, and of the strings that are.
        self.behind = self.shaded_share = 1.0
        # The shade of rows leaves groups partly shaded, fully shaded or unshaded.
        self._shade_levels = 3 if self.in_rows else self.shaded_groups + 1
        self.cells = self._count_cells()
        # Cells in a bypass group, and how many of them a shadow darkens together.
        self.in_group, self.width = self.cells // self.bypass_diodes, 1
        if self.in_rows:
            refuse_unused(self, "with 'rows'", "shaded_groups", "shaded_strings")
            self.require("shaded_fraction", "'rows' needs that of a RowShading")
            self.behind = 1 - 1 / self.rows
            self.width = 2 if self.orientation == "portrait" else self.in_group // 2
            return
        refuse_unused(self, "without 'rows'", "orientation", "modules_high", "shaded_fraction")
        for name, number, limit, whole in (
            ("shaded_groups", self.shaded_groups, self.series * self.bypass_diodes, "a string"),
            ("shaded_strings", self.shaded_strings, self.parallel, "the array"),
        ):
            if number > limit:
                raise ParameterError(name, f"{whole} has only {limit}. Give at most that many.")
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
        if ideal_open_circuit_voltage(standard) < _MIN_CELL_VOLTAGE * cells:
            self.warn(
                f"the {cells:g} cells of '{name}' seem to be half cells in two parallel halves. "
                "They are taken as one series, which overstates the loss from shade."
            )
        return int(cells)

    def operate(self) -> None:
        beam_loss, shade = 0.0, self.group_shade.max()
        fraction = self.shaded_fraction
        if self.in_rows and fraction is not None:
            beam_loss = shade = min(max(fraction, 0.0), self.behind)
        count = self.row_count
        is_too_large = fraction is not None and fraction > beam_loss + _NEGLIGIBLE
        self.other_rows = self.in_rows and (
            is_too_large or (count is not None and count != self.rows)
        )
        beam = self._effective_beam()
        if shade < _NEGLIGIBLE or beam < _NEGLIGIBLE:
            super().operate()
            return
        in_shadow = max(self.effective_irradiance - beam, 0.0)
        in_sun = in_shadow + beam / (1 - beam_loss)
        cells = self._cell_group(in_sun, in_shadow)
        array = (
            self._array_in_row_shade(cells, beam_loss)
            if self.in_rows
            else self._array_in_group_shade(cells)
        )
        short_circuit = shaded_operating_point(array, 0.0)
        point = shaded_max_power_point(array, short_circuit)
        v_oc, v_mp = shaded_open_circuit_voltage(array), point.voltage / self.series
        self.set_curve(v_oc / self.series, short_circuit.current, v_mp * point.current)
        load_voltage = self.operating_voltage
        if load_voltage is not None:
            point = shaded_operating_point(array, min(max(load_voltage, 0.0), v_oc))
        generated, heat = shaded_power_flows(array, point)
        self.set_point(
            point.voltage / self.series, point.current, generated / self.series, heat / self.series
        )

    def _effective_beam(self) -> float:
        """Return the part of `effective_irradiance` that a shadow removes."""
        direct, sky, ground = self.poa_direct, self.poa_sky_diffuse, self.poa_ground_diffuse
        assert direct is not None
        if self.effective_irradiance <= 0:
            return 0.0
        total, circumsolar = self.poa_global, self.poa_circumsolar
        if sky is not None and ground is not None:
            total, circumsolar = direct + sky + ground, min(circumsolar, sky)
        beam, aoi = direct + circumsolar, self.aoi
        if aoi is not None and self.reflection != "none":
            modifier = self.modifier(aoi)
            beam = beam * modifier if self.reflection == "all" else direct * modifier + circumsolar
        total *= self.incidence_modifier()
        return self.effective_irradiance * (min(beam / total, 1.0) if total > 0 else 0.0)

    def _cell_group(self, in_sun: float, in_shadow: float) -> CellGroup:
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

    def _array_in_row_shade(self, cells: CellGroup, beam_loss: float) -> ShadedArray:
        band_height = beam_loss / self.behind * self.modules_high  # in modules
        shaded_tiers = min(int(band_height), self.modules_high - 1)
        fraction, diodes = band_height - shaded_tiers, self.bypass_diodes
        counts, fractions = self._group_counts, self._group_fractions
        if self.orientation == "portrait":
            counts[0], fractions[0] = self.series * diodes, fraction
            counts[1], fractions[1] = 0.0, 0.0
            counts[2], fractions[2] = 0.0, 0.0
        else:
            shaded = min(int(fraction * diodes), diodes - 1)
            counts[0], fractions[0] = self.series, fraction * diodes - shaded
            counts[1], fractions[1] = self.series * shaded, 1.0
            counts[2], fractions[2] = self.series * (diodes - shaded - 1), 0.0
        tier = self.behind / self.modules_high  # the fraction of strings at one height
        string = ShadedString(cells, self.bypass_voltage, counts, fractions)
        return build_shaded_array(string, 1 - tier * (shaded_tiers + 1), tier * shaded_tiers)

    def _array_in_group_shade(self, cells: CellGroup) -> ShadedArray:
        shaded = self.shaded_groups
        counts, fractions = self._group_counts, self._group_fractions
        for index in range(shaded):
            counts[index], fractions[index] = 1.0, min(max(self.group_shade[index], 0.0), 1.0)
        counts[shaded], fractions[shaded] = self.series * self.bypass_diodes - shaded, 0.0
        string = ShadedString(cells, self.bypass_voltage, counts, fractions)
        return build_shaded_array(string, 1 - self.shaded_share, 0.0)
