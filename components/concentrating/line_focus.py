"""Collectors that focus on a tube: the parabolic trough and the linear Fresnel."""

import math

import numpy as np

from trnpy import Input, Output, Parameter, ParameterError, State
from trnpy.numerics.tables import between_rows, look_up
from trnpy.physics.collectors import (
    ReceiverTube,
    receiver_tube,
    receiver_tube_loss,
    tube_wall_resistance,
    tube_wind_coefficient,
)
from trnpy.physics.heat_transfer import inlet_weight, transfer_units
from trnpy.physics.optics import (
    end_loss_factor,
    horizontal_axis_angles,
    linear_fresnel_modifier,
    trough_focal_distance,
)
from trnpy.physics.solar import row_shaded_fraction

from ..base.checks import refuse_unused, require_curve
from ..base.streams import pass_through
from ..base.usual_ranges import (
    BEAM_IRRADIANCE,
    CONDUCTIVITY,
    OPTICAL_EFFICIENCY,
    TUBE_DIAMETER,
    WIND_SPEED,
    collector_flow_alert,
)
from .receiver import ConcentratingReceiver

_RESPONSE = 180.0  # s; the time constant with which a node closes in on `temp_max`
_GAUSS = 0.5 / math.sqrt(3.0)  # of an interval, to either side of its middle


class LineFocus(ConcentratingReceiver, register=False):
    """Loops of glazed receiver tubes on a level axis. A subclass supplies the mirrors."""

    length = Parameter(
        "m", gt=0, usual=(0.5, 2000), doc="Of one collector, between two ends that lose light"
    )
    series = Parameter(integer=True, default=1, ge=1, doc="Collectors in each loop")
    parallel = Parameter(integer=True, default=1, ge=1, doc="Loops, which share the flow equally")
    axis_azimuth = Parameter("deg", default=0.0, ge=0, le=360, doc="0 is north-south, 90 east-west")
    eta0 = Parameter(
        gt=0,
        le=1,
        usual=OPTICAL_EFFICIENCY,
        doc="Share of a normal beam that is absorbed, with dirt, gaps and tube's shadow",
    )
    iam_angles = Parameter(
        "deg", size="*", default=None, ge=0, le=90, doc="Rising angles of a table of modifiers"
    )
    iam_values = Parameter(
        size="*", default=None, ge=0, le=2, doc="Modifier at each, without cosine and end loss"
    )
    tube_diameter = Parameter(
        "m", default=0.07, gt=0, usual=TUBE_DIAMETER, doc="Outer diameter of the absorber"
    )
    tube_wall = Parameter("m", default=0.002, gt=0, doc="Thickness of its wall")
    tube_conductivity = Parameter(
        "W/m/K", default=16.0, gt=0, usual=CONDUCTIVITY, doc="Of that wall"
    )
    tube_coefficient = Parameter("W/m2/K", default=2000.0, ge=20, doc="From it to the fluid")
    emittance = Parameter(gt=0, le=1, doc="Of the absorber, at its working temperature")
    glass_diameter = Parameter(
        "m", default=0.12, gt=0, usual=(None, 0.6), doc="Outer diameter of the envelope"
    )
    glass_thickness = Parameter("m", default=0.003, gt=0, doc="Of the envelope")
    gas_conductivity = Parameter(
        "W/m/K", default=0.0, ge=0, le=1, doc="Effective, of the gap: 0 for vacuum, 0.08 for air"
    )
    support_loss = Parameter(
        "W/m/K", default=0.0, ge=0, usual=(None, 20), doc="Of brackets and joints, per metre"
    )
    capacity = Parameter(
        "J/m/K", gt=0, usual=(50, 2e5), doc="Heat capacity of a metre of receiver with its fluid"
    )
    nodes = Parameter(integer=True, default=4, ge=1, le=1000, doc="Along a loop")

    dni = Input("W/m2", ge=0, usual=BEAM_IRRADIANCE, doc="Beam irradiance, normal to the sun")
    solar_zenith = Input("deg", ge=0, le=180, doc="Zenith angle of the sun")
    solar_azimuth = Input("deg", ge=0, le=360, doc="Azimuth of the sun, clockwise from north")
    wind_speed = Input("m/s", ge=0, usual=WIND_SPEED, doc="Wind speed at the receiver")
    temp = State("degC", size="nodes", initial=20.0, doc="Of the fluid, from the inlet on")

    optical_efficiency = Output(doc="Share of `dni` on the mirrors' area that can be absorbed")
    stored = Output("J", energy="stored", doc="Heat held, counted from 0 degC")
    _warming = Output("K/s", size="nodes", doc="The rate of each node")
    _flow_per_area = collector_flow_alert(None)  # its flow follows the sun, which may not shine

    def lay_out(self, width: float, distance: float) -> None:
        """In `setup`, with the mirrors' whole width and their mean distance from the tube."""
        self._check_tube()
        self._read_modifiers()
        self.aperture, self.distance = width, distance
        self.metres = self.length * self.series * self.parallel
        self.resistance = tube_wall_resistance(
            self.tube_diameter, self.tube_wall, self.tube_conductivity, self.tube_coefficient
        )
        glass = (self.glass_diameter, self.glass_thickness)
        tube = receiver_tube(self.tube_diameter, *glass, self.emittance, self.gas_conductivity)
        self.radiation, self.conduction, self.glass, self.surface = tube
        # This only tells how slow a flow must be for its profile to bend within a node.
        hottest = receiver_tube_loss(tube, self.temp_max, 0.0, 0.0, 0.0, 0.0, 20.0)
        self.typical_ua = hottest / self.temp_max + self.support_loss

    def _check_tube(self) -> None:
        if 2.0 * self.tube_wall >= self.tube_diameter:
            raise ParameterError("tube_wall", "it leaves no bore. Check it and 'tube_diameter'.")
        if self.glass_diameter - 2.0 * self.glass_thickness <= self.tube_diameter:
            raise ParameterError(
                "glass_diameter",
                f"the envelope does not clear a tube of {self.tube_diameter:g} m. Make it wider.",
            )

    def _read_modifiers(self) -> None:
        angles, values = self.iam_angles.tolist(), self.iam_values.tolist()
        require_curve(self, "iam_angles", "iam_values", least=0)
        table = {0.0: 1.0, 90.0: 0.0 if values else 1.0} | dict(zip(angles, values, strict=True))
        self.table_angles, self.table_values = np.array(sorted(table.items())).T.copy()

    def across(self, aoi: float, turn: float) -> float:
        """The share of a tracking aperture's beam that the mirrors send on, seen along the axis."""
        return 1.0

    def _optics(self) -> float:
        if self.solar_zenith >= 90.0:
            return 0.0
        aoi, turn = horizontal_axis_angles(
            self.solar_zenith, self.solar_azimuth - self.axis_azimuth
        )
        along = math.cos(math.radians(aoi)) * look_up(aoi, self.table_angles, self.table_values)
        ends = end_loss_factor(aoi, self.distance, self.length)
        return self.eta0 * along * ends * self.across(aoi, turn)

    def _loss(self, temp: float, absorbed: float, resistance: float, wind: float) -> float:
        tube = ReceiverTube(self.radiation, self.conduction, self.glass, self.surface)
        supports = self.support_loss * (temp - self.temp_air)
        return supports + receiver_tube_loss(
            tube, temp, absorbed - supports, resistance, self.temp_air, self.temp_sky, wind
        )

    def evaluate(self) -> None:
        self.optical_efficiency = self._optics()
        light = self.optical_efficiency * max(self.dni, 0.0) * self.aperture * self.in_service()
        wind = tube_wind_coefficient(self.wind_speed, self.glass_diameter)
        expected = light
        if light > 0.0:
            middle, rise = 0.5 * (self.goal() + self.inlet.temp), self.goal() - self.inlet.temp
            for side in (-_GAUSS, _GAUSS):
                expected -= 0.5 * self._loss(middle + side * rise, light, self.resistance, wind)
        self.ask_for_flow(expected * self.metres)
        self._heat_nodes(light, wind)
        self._flow_per_area = self.inlet.flow / (self.aperture * self.metres)
        self.gain = self.inlet.flow * self.inlet.cp * (self.temp[-1] - self.inlet.temp)
        pass_through(self.inlet, self.outlet, self.temp[-1])

    def _heat_nodes(self, light: float, wind: float) -> None:
        """All heat flows here are per metre."""
        piece = self.metres / self.nodes
        rate = self.inlet.flow * self.inlet.cp / piece
        weight = inlet_weight(transfer_units(self.typical_ua, rate))
        upstream, taken, lost, total = self.inlet.temp, 0.0, 0.0, 0.0
        for node in range(self.nodes):
            temp = self.temp[node]
            carried, mean = rate * (temp - upstream), temp - weight * (temp - upstream)
            absorbed, loss = light, self._loss(mean, light, self.resistance, wind)
            allowed = max(carried + self.capacity * (self.temp_max - temp) / _RESPONSE, -loss)
            if light - loss > allowed:
                loss = self._loss(mean + self.resistance * allowed, 0.0, 0.0, wind)
                absorbed = min(max(allowed + loss, 0.0), light)
            self._warming[node] = (absorbed - loss - carried) / self.capacity
            upstream, taken, lost, total = temp, taken + absorbed, lost + loss, total + temp
        self.absorbed = taken * piece
        self.defocused = max(light * self.nodes - taken, 0.0) * piece
        self.loss = lost * piece
        self.stored = self.capacity * total * piece

    def derivatives(self) -> None:
        for node in range(self.nodes):
            self.ddt.temp[node] = self._warming[node]


class ParabolicTrough(LineFocus):
    """A field of troughs that track about a level axis. Wire it with `inputs_from: weather`.

    A metre absorbs `eta0 width dni cos(aoi) K(aoi)`, less what falls past the end, which is the
    share `(f + width^2 / (48 f)) tan(aoi) / length`, and less the shadow of the next row. It loses
    heat by radiation and conduction to the envelope, and from that to wind and sky. Each loop is a
    row of mixed nodes that obey `capacity dT/dt = absorbed - loss - flow cp dT/dx`. A node that
    would pass `temp_max` is defocused as far as it must be. To hold `temp_set`, let a pump follow
    `flow_needed`.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 7.3, equation 7.13.1 and example 1.9.3.

    Limits: `emittance` and `tube_coefficient` are constant, and the glass absorbs no light.
    Light that passes the end of one collector does not reach the next. There are no headers, no
    pressure drop and no drives. The fluid neither boils nor freezes, so it makes no direct steam.
    """

    width = Parameter("m", gt=0, usual=(0.1, 30), doc="Of the aperture")
    focal_length = Parameter(
        "m", gt=0, usual=(0.02, 10), doc="From the vertex of the mirror to the tube"
    )
    rows = Parameter(integer=True, default=1, ge=1, doc="Side by side; the first stands free")
    pitch = Parameter(
        "m", default=None, gt=0, usual=(None, 100), doc="From the axis of one row to the next"
    )
    max_rotation = Parameter(
        "deg", default=90.0, gt=0, le=90, doc="Furthest turn, beyond which the focus is lost"
    )

    def setup(self) -> None:
        if self.rows == 1:
            refuse_unused(self, "with one row; give 'rows' for shade", "pitch")
        elif self.pitch is None or self.pitch < self.width:
            message = f"several rows need one of at least their 'width', {self.width:g} m."
            raise ParameterError("pitch", message)
        self.spacing = (self.pitch or self.width) / self.width
        self.lay_out(self.width, trough_focal_distance(self.width, self.focal_length))

    def across(self, aoi: float, turn: float) -> float:
        if turn > self.max_rotation:
            return 0.0
        return 1.0 - (1.0 - 1.0 / self.rows) * row_shaded_fraction(
            self.spacing, self.solar_zenith, aoi
        )


class LinearFresnel(LineFocus):
    """Strips of mirror that turn to light a fixed tube. Wire it with `inputs_from: weather`.

    A metre absorbs `eta0 mirrors mirror_width dni cos(aoi) K(aoi) K_T`, less what falls past the
    end. `aoi` is the sun's angle from the plane across the axis. `K_T` is the mean over the mirrors
    of the cosine at which each meets the beam in that plane, less what the others shade and
    block. `K_T` is below 1 even with the sun overhead, where `optical_efficiency` shows the figure
    to match with a data sheet's. Receiver, nodes and defocusing are as in ParabolicTrough.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 7.3 and equation 7.13.1; the mirrors by the law of reflection.

    Limits: as for ParabolicTrough. The spill at the receiver and its shadow do not change across
    the day, one field does not shade the next, and a secondary mirror saves no heat.
    """

    mirrors = Parameter(integer=True, ge=1, le=200, doc="Strips under one receiver")
    mirror_width = Parameter("m", gt=0, usual=(0.02, 5), doc="Of one strip")
    pitch = Parameter("m", gt=0, usual=(None, 100), doc="From the axis of one strip to the next")
    height = Parameter("m", gt=0, usual=(0.2, 60), doc="Of the receiver above the mirrors")

    def setup(self) -> None:
        if self.pitch < self.mirror_width:
            message = "the mirrors overlap. It is from axis to axis, so at least 'mirror_width'."
            raise ParameterError("pitch", message)
        places = self.pitch * (np.arange(self.mirrors) - 0.5 * (self.mirrors - 1))
        field = (places, self.mirror_width, self.height)
        self.by_turn = np.array([linear_fresnel_modifier(turn, *field) for turn in range(91)])
        self.lay_out(self.mirrors * self.mirror_width, float(np.hypot(places, self.height).mean()))

    def across(self, aoi: float, turn: float) -> float:
        return between_rows(turn, self.by_turn)
