"""Line-focus collectors: the parabolic trough and the linear Fresnel collector."""

import math

import numpy as np

from trnpy import Input, Output, Parameter, ParameterError, State, Work
from trnpy.numerics import interpolate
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

_DEFOCUS_TIME_CONSTANT = 180.0  # s, with which a node approaches `temp_max`
_GAUSS_POINT = 0.5 / math.sqrt(3.0)  # as a fraction of an interval, to either side of its middle


class LineFocus(ConcentratingReceiver, register=False):
    """Loops of glazed receiver tubes along a horizontal axis. A subclass supplies the mirrors."""

    length = Parameter(
        "m",
        gt=0,
        usual=(0.5, 2000),
        doc="Length of one collector, between the two ends at which light is lost",
    )
    series = Parameter(
        integer=True, default=1, ge=1, doc="Number of collectors in series in each loop"
    )
    parallel = Parameter(
        integer=True, default=1, ge=1, doc="Number of parallel loops, which share the flow equally"
    )
    axis_azimuth = Parameter(
        "deg",
        default=0.0,
        ge=0,
        le=360,
        doc="Azimuth of the axis: 0 is north-south, and 90 east-west",
    )
    eta0 = Parameter(
        gt=0,
        le=1,
        usual=OPTICAL_EFFICIENCY,
        doc="Optical efficiency at normal incidence, including dirt, gaps and the tube's shadow",
    )
    iam_angles = Parameter(
        "deg",
        size="*",
        default=None,
        ge=0,
        le=90,
        doc="Angles of the table of incidence angle modifiers, in rising order",
    )
    iam_values = Parameter(
        size="*",
        default=None,
        ge=0,
        le=2,
        doc="Modifier at each of `iam_angles`, without the cosine and the end loss",
    )
    tube_diameter = Parameter(
        "m", default=0.07, gt=0, usual=TUBE_DIAMETER, doc="Outer diameter of the absorber tube"
    )
    tube_wall = Parameter("m", default=0.002, gt=0, doc="Wall thickness of the absorber tube")
    tube_conductivity = Parameter(
        "W/m/K",
        default=16.0,
        gt=0,
        usual=CONDUCTIVITY,
        doc="Thermal conductivity of the absorber tube",
    )
    tube_coefficient = Parameter(
        "W/m2/K",
        default=2000.0,
        ge=20,
        doc="Convection coefficient from the absorber tube to the fluid",
    )
    emittance = Parameter(gt=0, le=1, doc="Emittance of the absorber at its working temperature")
    glass_diameter = Parameter(
        "m", default=0.12, gt=0, usual=(None, 0.6), doc="Outer diameter of the glass envelope"
    )
    glass_thickness = Parameter(
        "m", default=0.003, gt=0, doc="Wall thickness of the glass envelope"
    )
    gas_conductivity = Parameter(
        "W/m/K",
        default=0.0,
        ge=0,
        le=1,
        doc="Effective conductivity of the annulus: 0 for a vacuum, 0.08 for air",
    )
    support_loss = Parameter(
        "W/m/K",
        default=0.0,
        ge=0,
        usual=(None, 20),
        doc="Loss coefficient of brackets and joints, per metre of receiver",
    )
    capacity = Parameter(
        "J/m/K", gt=0, usual=(50, 2e5), doc="Heat capacity of a metre of receiver with its fluid"
    )
    nodes = Parameter(integer=True, default=4, ge=1, le=1000, doc="Number of nodes along a loop")

    dni = Input("W/m2", ge=0, usual=BEAM_IRRADIANCE, doc="Direct normal irradiance")
    solar_zenith = Input("deg", ge=0, le=180, doc="Zenith angle of the sun")
    solar_azimuth = Input("deg", ge=0, le=360, doc="Azimuth of the sun, clockwise from north")
    wind_speed = Input("m/s", ge=0, usual=WIND_SPEED, doc="Wind speed at the receiver")
    temp = State(
        "degC",
        size="nodes",
        initial=20.0,
        doc="Fluid temperature of each node, from the inlet to the outlet",
    )

    optical_efficiency = Output(doc="Fraction of `dni` on the mirrors' area that can be absorbed")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")
    _warming = Work("K/s", size="nodes", doc="Time derivative of each node's temperature")
    _flow_per_area = collector_flow_alert(None)  # its flow follows the sun, which may not shine

    def lay_out(self, width: float, distance: float) -> None:
        """Prepare the receiver in `setup`, given the total mirror width and its mean distance."""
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
        # This estimate only decides how curved the temperature profile within a node is.
        max_loss = receiver_tube_loss(tube, self.temp_max, 0.0, 0.0, 0.0, 0.0, 20.0)
        self.typical_ua = max_loss / self.temp_max + self.support_loss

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
        """Return the transversal modifier: the fraction of the beam that reaches the focal line.

        `turn` is the rotation of a tracking aperture from the horizontal, in degrees.
        """
        return 1.0

    def _optical_efficiency(self) -> float:
        if self.solar_zenith >= 90.0:
            return 0.0
        offset = self.solar_azimuth - self.axis_azimuth
        aoi, turn = horizontal_axis_angles(self.solar_zenith, offset)
        modifier = interpolate(aoi, self.table_angles, self.table_values)
        longitudinal = math.cos(math.radians(aoi)) * modifier
        ends = end_loss_factor(aoi, self.distance, self.length)
        return self.eta0 * longitudinal * ends * self.across(aoi, turn)

    def _loss(self, temp: float, absorbed: float, resistance: float, wind: float) -> float:
        tube = ReceiverTube(self.radiation, self.conduction, self.glass, self.surface)
        supports = self.support_loss * (temp - self.temp_air)
        return supports + receiver_tube_loss(
            tube, temp, absorbed - supports, resistance, self.temp_air, self.temp_sky, wind
        )

    def evaluate(self) -> None:
        self.optical_efficiency = self._optical_efficiency()
        focused = self.optical_efficiency * max(self.dni, 0.0) * self.aperture * self.in_service()
        wind = tube_wind_coefficient(self.wind_speed, self.glass_diameter)
        gain_at_goal = focused
        if focused > 0.0:
            middle, rise = 0.5 * (self.goal() + self.inlet.temp), self.goal() - self.inlet.temp
            for side in (-_GAUSS_POINT, _GAUSS_POINT):
                gain_at_goal -= 0.5 * self._loss(
                    middle + side * rise, focused, self.resistance, wind
                )
        self.ask_for_flow(gain_at_goal * self.metres)
        self._heat_nodes(focused, wind)
        self._flow_per_area = self.inlet.flow / (self.aperture * self.metres)
        self.gain = self.inlet.flow * self.inlet.cp * (self.temp[-1] - self.inlet.temp)
        pass_through(self.inlet, self.outlet, self.temp[-1])

    def _heat_nodes(self, focused: float, wind: float) -> None:
        """Balance each node, and defocus those that would overheat. Heat flows are per metre."""
        node_length = self.metres / self.nodes
        capacity_rate = self.inlet.flow * self.inlet.cp / node_length
        weight = inlet_weight(transfer_units(self.typical_ua, capacity_rate))
        upstream, total_absorbed, total_loss, temp_sum = self.inlet.temp, 0.0, 0.0, 0.0
        for node in range(self.nodes):
            temp = self.temp[node]
            carried, mean = capacity_rate * (temp - upstream), temp - weight * (temp - upstream)
            absorbed, loss = focused, self._loss(mean, focused, self.resistance, wind)
            max_gain = max(
                carried + self.capacity * (self.temp_max - temp) / _DEFOCUS_TIME_CONSTANT, -loss
            )
            if focused - loss > max_gain:
                loss = self._loss(mean + self.resistance * max_gain, 0.0, 0.0, wind)
                absorbed = min(max(max_gain + loss, 0.0), focused)
            self._warming[node] = (absorbed - loss - carried) / self.capacity
            upstream, total_absorbed, total_loss, temp_sum = (
                temp,
                total_absorbed + absorbed,
                total_loss + loss,
                temp_sum + temp,
            )
        self.absorbed = total_absorbed * node_length
        self.defocused = max(focused * self.nodes - total_absorbed, 0.0) * node_length
        self.loss = total_loss * node_length
        self.stored = self.capacity * temp_sum * node_length

    def derivatives(self) -> None:
        for node in range(self.nodes):
            self.ddt.temp[node] = self._warming[node]


class ParabolicTrough(LineFocus):
    """A field of troughs that track about a horizontal axis. Wire it with `inputs_from: weather`.

    A metre of receiver absorbs `eta0 width dni cos(aoi) K(aoi)`, less the end loss and the shadow
    of the next row. The end loss is the fraction `(f + width^2 / (48 f)) tan(aoi) / length`, with f
    the focal length. The absorber loses heat by radiation and conduction to the envelope, and the
    envelope loses it to wind and sky. Each loop is a row of mixed nodes that obey
    `capacity dT/dt = absorbed - loss - flow cp dT/dx`. A node that would exceed `temp_max` is
    defocused as far as necessary. To hold `temp_set`, let a pump follow `flow_needed`.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 7.3, equation 7.13.1 and example 1.9.3.

    Limits: `emittance` and `tube_coefficient` are constant, and the glass absorbs no light. Light
    that passes the end of one collector does not reach the next. Headers, pressure drop and the
    power of the drives are left out. The fluid neither boils nor freezes, so there is no direct
    steam generation.
    """

    width = Parameter("m", gt=0, usual=(0.1, 30), doc="Width of the aperture")
    focal_length = Parameter(
        "m", gt=0, usual=(0.02, 10), doc="Focal length, from the vertex of the mirror to the tube"
    )
    rows = Parameter(
        integer=True, default=1, ge=1, doc="Number of rows side by side; the first is never shaded"
    )
    pitch = Parameter(
        "m",
        default=None,
        gt=0,
        usual=(None, 100),
        doc="Distance between the axes of neighbouring rows",
    )
    max_rotation = Parameter(
        "deg",
        default=90.0,
        gt=0,
        le=90,
        doc="Largest rotation from the horizontal, beyond which the focus is lost",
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
        shaded = row_shaded_fraction(self.spacing, self.solar_zenith, aoi)
        return 1.0 - (1.0 - 1.0 / self.rows) * shaded


class LinearFresnel(LineFocus):
    """Mirror strips that track to focus on a fixed tube. Wire it with `inputs_from: weather`.

    A metre of receiver absorbs `eta0 mirrors mirror_width dni cos(aoi) K(aoi) K_T`, less the end
    loss. `aoi` is the sun's angle from the plane across the axis. The transversal modifier `K_T` is
    the mean over the mirrors of the cosine at which each meets the beam in that plane, less the
    shading and blocking by the others. `K_T` is below 1 even with the sun overhead. To match a data
    sheet, compare its figure with `optical_efficiency` at that position of the sun. The receiver,
    the nodes and the defocusing are those of a ParabolicTrough.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 7.3 and equation 7.13.1; the mirrors by the law of reflection.

    Limits: those of ParabolicTrough apply. The spillage at the receiver and the receiver's shadow
    do not change over the day. One field does not shade the next, and a secondary mirror does not
    reduce the heat loss.
    """

    mirrors = Parameter(
        integer=True, ge=1, le=200, doc="Number of mirror strips under one receiver"
    )
    mirror_width = Parameter("m", gt=0, usual=(0.02, 5), doc="Width of one mirror strip")
    pitch = Parameter(
        "m", gt=0, usual=(None, 100), doc="Distance between the axes of neighbouring mirror strips"
    )
    height = Parameter("m", gt=0, usual=(0.2, 60), doc="Height of the receiver above the mirrors")

    def setup(self) -> None:
        if self.pitch < self.mirror_width:
            message = "the mirrors overlap. It is from axis to axis, so at least 'mirror_width'."
            raise ParameterError("pitch", message)
        positions = self.pitch * (np.arange(self.mirrors) - 0.5 * (self.mirrors - 1))
        field = (positions, self.mirror_width, self.height)
        self._rotations = np.arange(91.0)
        # Transversal modifier at each whole degree of rotation.
        self.by_turn = np.array([linear_fresnel_modifier(turn, *field) for turn in self._rotations])
        self.lay_out(
            self.mirrors * self.mirror_width, float(np.hypot(positions, self.height).mean())
        )

    def across(self, aoi: float, turn: float) -> float:
        return interpolate(turn, self._rotations, self.by_turn)
