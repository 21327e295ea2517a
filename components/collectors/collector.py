"""A liquid collector described by its test report."""

from trnpy import Alert, Choice, Inlet, Input, Outlet, Output, Parameter, ParameterError, State
from trnpy.physics.collectors import (
    inlet_rated_effectiveness,
    inlet_to_local_factor,
    local_effectiveness,
    mean_to_local_factor,
    quadratic_heat_loss,
    secant_loss_coefficient,
    stagnation_excess,
)
from trnpy.physics.heat_transfer import inlet_weight, transfer_units

from ..base.checks import refuse_unused
from ..base.streams import WATER_CP, pass_through
from ..base.usual_ranges import (
    AREA,
    OPTICAL_EFFICIENCY,
    OUTDOOR_TEMP,
    SPECIFIC_HEAT,
    collector_flow_alert,
)
from .incidence_modifier import IncidenceModifier


class Collector(IncidenceModifier):
    """A field of flat-plate or tubular collectors, from an SRCC or ISO 9806 data sheet.

    At the test flow, a module gains `eta0 G - a1 dT - a2 dT^2` per square metre. `G` is the sum of
    the beam, sky and ground irradiances, each times its incidence angle modifier. `dT` is the inlet
    temperature (SRCC) or the mean of inlet and outlet (ISO 9806), less the air temperature. At any
    other flow, the fluid approaches the stagnation temperature exponentially along the absorber,
    which is the usual flow correction. Without flow, the outlet shows the stagnation temperature.

    With `capacity`, each string is a row of `nodes` mixed nodes that obey
    `capacity dT/dt = eta0 G - a1 dT - a2 dT^2 - flow cp (T - T_upstream) / area`.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 6.17, 6.19, 6.20 and 10.5.

    Limits: there are no wind or long-wave terms; UnglazedCollector has them. One modifier serves
    all directions; EvacuatedTubeCollector has two. The flow does not change F'. The fluid neither
    boils nor freezes.
    """

    area = Parameter(
        "m2", gt=0, usual=AREA, doc="Gross area of one module, or of the field as one module"
    )
    aperture_area = Parameter(
        "m2",
        default=None,
        gt=0,
        usual=AREA,
        doc="Aperture area of the module whose gross area is `area`",
    )
    area_basis = Choice(
        "gross", "aperture", default="gross", doc="Area to which the data sheet's figures refer"
    )
    temp_basis = Choice(
        "inlet",
        "mean",
        doc="Fluid temperature of the efficiency curve; SRCC uses inlet, ISO 9806 mean",
    )
    eta0 = Parameter(
        gt=0, le=1, usual=OPTICAL_EFFICIENCY, doc="Zero-loss efficiency at normal incidence"
    )
    a1 = Parameter(
        "W/m2/K", gt=0, usual=(None, 50), doc="First-order loss coefficient, as a positive number"
    )
    a2 = Parameter(
        "W/m2/K2",
        default=0.0,
        ge=0,
        usual=(None, 0.5),
        doc="Second-order loss coefficient, as a positive number",
    )
    test_flow = Parameter(
        "kg/s/m2",
        default=None,
        gt=0,
        usual=(0.001, 0.3),
        doc="Mass flow per area in the test; required with `temp_basis: inlet`",
    )
    test_cp = Parameter(
        "J/kg/K", default=WATER_CP, gt=0, usual=SPECIFIC_HEAT, doc="Specific heat of the test fluid"
    )
    series = Parameter(
        integer=True, default=1, ge=1, le=1000, doc="Number of modules in series in each string"
    )
    parallel = Parameter(
        integer=True,
        default=1,
        ge=1,
        doc="Number of parallel strings, which share the flow equally",
    )
    capacity = Parameter(
        "J/m2/K", default=0.0, ge=0, usual=(500, 1e6), doc="Effective heat capacity (a5)"
    )
    nodes = Parameter(
        integer=True,
        default=1,
        ge=1,
        le=1000,
        doc="Number of nodes along a string; needs `capacity`",
    )

    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the ambient air")
    inlet = Inlet()
    outlet = Outlet()
    temp = State(
        "degC",
        size="state_count",
        initial=20.0,
        usual=(-90, 500),
        doc="Temperature of each node, if `capacity` is given",
    )

    gain = Output("W", doc="Heat that the fluid carries away")
    absorbed = Output("W", energy="in", doc="Heat that the field would gain without any loss")
    loss = Output("W", energy="out", doc="Heat lost to the air")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")
    temp_stagnation = Output(
        "degC", doc="Stagnation temperature, which the fluid reaches without flow"
    )
    _flow_per_area = collector_flow_alert()
    _flow_over_test = Alert(
        "the flow through a module reaches {value} times 'test_flow', but is usually {usual} times "
        "that. Check the units of both, 'area' and 'parallel'",
        usual=(0.08, 12),
    )

    def setup(self) -> None:
        super().setup()
        self.module_area = self._rated_area()
        self.field_area = self.module_area * self.series * self.parallel
        self.state_count = self.nodes if self.capacity else 0
        if not self.capacity:
            refuse_unused(self, "without a 'capacity'", "nodes", "initial")
        self.test_rate = (self.test_flow or 0.0) * self.test_cp
        self.uses_inlet_curve = self.temp_basis == "inlet" and not self.capacity
        to_local = self._local_factor()
        self.scale = 1.0 if self.uses_inlet_curve else to_local

    def _rated_area(self) -> float:
        if self.aperture_area is None:
            if self.area_basis == "aperture":
                raise ParameterError("aperture_area", "it is required with 'area_basis: aperture'.")
            return self.area
        if self.aperture_area > self.area:
            raise ParameterError(
                "aperture_area",
                f"{self.aperture_area:g} m2 is more than the gross 'area', {self.area:g} m2.",
            )
        if not self.is_given("area_basis"):
            raise ParameterError(
                "area_basis",
                "say whether the coefficients are for the 'gross' or the 'aperture' area.",
            )
        return self.aperture_area if self.area_basis == "aperture" else self.area

    def _local_factor(self) -> float:
        """Return the factor that converts the tested curve to the local fluid temperature."""
        if self.test_flow is None:
            if self.temp_basis == "inlet":
                raise ParameterError(
                    "test_flow",
                    "a curve on the inlet temperature holds at one flow only. Add the flow of the "
                    "test, such as 'test_flow: 0.02 kg/s/m2'.",
                )
            refuse_unused(self, "without a 'test_flow'", "test_cp")
            return 1.0
        if self.a1 >= self.test_rate:
            raise ParameterError(
                "test_flow",
                f"at {self.test_flow:g} kg/s/m2 the fluid carries {self.test_rate:g} W/m2/K, which "
                f"cannot show a loss coefficient of {self.a1:g} W/m2/K. Check both units.",
            )
        convert = inlet_to_local_factor if self.temp_basis == "inlet" else mean_to_local_factor
        return convert(self.a1, self.test_rate)

    def evaluate(self) -> None:
        super().evaluate()
        absorbed = self.eta0 * self.effective_irradiance()
        stagnation = stagnation_excess(absorbed, self.a1, self.a2)
        self.temp_stagnation = self.temp_air + stagnation
        self.absorbed = self.field_area * self.scale * absorbed
        if self.state_count:
            self._evaluate_nodes()
        else:
            self._evaluate_steady(stagnation)
        self.gain = self.inlet.flow * self.inlet.cp * (self.outlet.temp - self.inlet.temp)
        self._check_flow()

    def _check_flow(self) -> None:
        flow, test_flow = self.inlet.flow, self.test_flow
        self._flow_per_area = self._flow_over_test = 0.0
        if test_flow is None:
            self._flow_per_area = flow / self.field_area
        else:
            self._flow_over_test = flow / (test_flow * self.module_area * self.parallel)

    def _evaluate_steady(self, stagnation: float) -> None:
        a1, a2 = self.scale * self.a1, self.scale * self.a2
        capacity_rate = self.inlet.flow * self.inlet.cp / (self.module_area * self.parallel)
        excess, loss = self.inlet.temp - self.temp_air, 0.0
        for _ in range(self.series):
            # The curve turns over far below the air temperature, where only a first guess goes.
            secant = max(secant_loss_coefficient(excess, stagnation, a1, a2), 1e-3 * a1)
            if self.uses_inlet_curve:
                effectiveness = inlet_rated_effectiveness(secant, capacity_rate, self.test_rate)
            else:
                tangent = secant_loss_coefficient(stagnation, stagnation, a1, a2)
                effectiveness = local_effectiveness(secant, tangent, capacity_rate)
            # F_R weights inlet and stagnation in the mean plate temperature (equation 6.9.4).
            removal = effectiveness * capacity_rate / secant
            loss += removal * quadratic_heat_loss(excess, a1, a2)
            loss += (1.0 - removal) * quadratic_heat_loss(stagnation, a1, a2)
            excess += effectiveness * (stagnation - excess)
        self.loss = loss * self.module_area * self.parallel
        self.stored = 0.0
        pass_through(self.inlet, self.outlet, self.temp_air + excess)

    def _evaluate_nodes(self) -> None:
        loss = total = 0.0
        for node in range(self.nodes):
            loss += self._node_loss(node)
            total += self.temp[node]
        self.loss = loss * self.field_area / self.nodes
        self.stored = self.capacity * self.field_area * total / self.nodes
        pass_through(self.inlet, self.outlet, self.temp[-1])

    def _node_capacity_rate(self) -> float:
        return self.inlet.flow * self.inlet.cp * self.nodes / self.field_area

    def _rise(self, node: int) -> float:
        return float(self.temp[node] - (self.temp[node - 1] if node else self.inlet.temp))

    def _node_loss(self, node: int) -> float:
        weight = inlet_weight(transfer_units(self.scale * self.a1, self._node_capacity_rate()))
        excess = self.temp[node] - weight * self._rise(node) - self.temp_air
        return self.scale * quadratic_heat_loss(excess, self.a1, self.a2)

    def derivatives(self) -> None:
        for node in range(self.state_count):
            heat = self.absorbed / self.field_area - self._node_loss(node)
            self.ddt.temp[node] = (
                heat - self._node_capacity_rate() * self._rise(node)
            ) / self.capacity
