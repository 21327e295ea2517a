"""The opaque, layered walls of a ZonedBuilding."""

from typing import Final

from trnpy import (
    Output,
    Parameter,
    ParameterError,
    Part,
    Parts,
    State,
    Text,
    Work,
)
from trnpy.physics.buildings import (
    OutdoorConditions,
    WallLayer,
    layer_cell_count,
    outdoor_film,
    wall_conduction_rates,
    wall_mesh,
)

from ..base.usual_ranges import CONDUCTIVITY, SPECIFIC_HEAT
from .envelope import EMPTY, NO_FACE, Element

_MAX_CELLS: Final = 500


class Layer(Part):
    """One layer of material in a wall."""

    thickness = Parameter("m", gt=0, le=20, usual=(None, 3), doc="Thickness of the layer")
    conductivity = Parameter(
        "W/m/K",
        gt=0,
        usual=CONDUCTIVITY,
        doc="Thermal conductivity of the layer; for a cavity, its thickness over its resistance",
    )
    density = Parameter(
        "kg/m3",
        ge=0,
        usual=(None, 20_000),
        doc="Density of the layer; 0 leaves out its heat capacity",
    )
    cp = Parameter(
        "J/kg/K", default=1000.0, gt=0, usual=SPECIFIC_HEAT, doc="Specific heat of the layer"
    )


class LayeredElement(Element):
    """An element that consists of layers with heat capacity."""

    layers = Parts(Layer, doc="Named layers, from the outside in")
    absorptance = Parameter(default=0.6, ge=0, le=1, doc="Solar absorptance of the outer face")
    inner_absorptance = Parameter(
        default=0.6, gt=0, le=1, doc="Solar absorptance of the inner face"
    )
    emittance = Parameter(default=0.9, gt=0, le=1, doc="Long-wave emittance of the outer face")
    inner_emittance = Parameter(
        default=0.9, gt=0, le=1, doc="Long-wave emittance of the inner face"
    )

    temp = State(
        "degC",
        size="cells",
        initial=20.0,
        usual=(-90, 200),
        doc="Temperature of each cell of the wall, from the outside in",
    )
    heat = Output("W", doc="Heat that the wall conducts to its inner face")
    _entering = Work("W/m2", doc="Heat flux that enters the wall at its outer face")

    cells = 0
    capacities = links = EMPTY  # the results of `wall_mesh`

    def prepare(self, key: str, resolution: float) -> None:
        """Divide the layers into cells during `setup`. `key` names the wall in the deck."""
        layers = [
            WallLayer(each.thickness / each.conductivity, each.thickness * each.density * each.cp)
            for each in self.layers
        ]
        count = sum(layer_cell_count(layer, resolution) for layer in layers)
        if not count:
            example = "{brick: {thickness: 24 cm, conductivity: 0.8, density: 1800}}"
            raise ParameterError(f"{key}.layers", f"it needs a layer with mass, as in {example}.")
        if count > _MAX_CELLS:
            problem = f"they would make over {_MAX_CELLS} cells."
            raise ParameterError(f"{key}.layers", f"{problem} Check them, or raise 'resolution'.")
        self.capacities, self.links = wall_mesh(layers, resolution)
        self.cells = len(self.capacities)

    def stored(self) -> float:
        """Return the stored heat in J, counted from 0 degC."""
        total = 0.0
        for cell in range(len(self.temp)):
            total += self.capacities[cell] * self.temp[cell]
        return self.area * total

    def take_surface(self, temp: float) -> None:
        """Set the outputs that follow from the temperature of the inner face."""
        self.temp_surface = temp
        self.heat = self.area * self.links[-1] * (self.temp[-1] - temp)

    def set_rates(self) -> None:
        """Set the time derivatives of the cells' temperatures, during `derivatives`."""
        outer, inner = self._entering, -self.heat / self.area
        wall_conduction_rates(self.temp, self.capacities, self.links, outer, inner, self.ddt.temp)


class Wall(LayeredElement):
    """A wall, a roof or a floor."""

    behind = Text(
        default="outdoors",
        doc="Boundary at the outer face: outdoors, ground, adiabatic, or the name of a zone. For "
        "an inner wall, name its own zone",
    )

    is_outdoors = is_on_ground = False
    outer_face = NO_FACE

    def meet_outside(self, outdoors: OutdoorConditions, temp_ground: float) -> None:
        """Balance the outer face. The wall's `loss` is net of the sunlight that it absorbs."""
        conductance, temp_cell = self.links[0], self.temp[0]
        surface, lost, self.tilts_differ = temp_cell, 0.0, False
        if self.is_outdoors:
            absorbed = self.absorptance * self.irradiance()
            film, sink = outdoor_film(outdoors, self.emittance, absorbed, conductance, temp_cell)
            surface = (absorbed + conductance * temp_cell + film * sink) / (conductance + film)
            lost = film * (surface - sink) - absorbed
        elif self.is_on_ground:
            surface, lost = temp_ground, conductance * (temp_cell - temp_ground)
        self._entering, self.loss = conductance * (surface - temp_cell), self.area * lost
