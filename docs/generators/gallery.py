"""The picture of each example deck: some days of its signals, and its energies by month."""

from typing import NamedTuple

import matplotlib.dates
import pandas as pd
from matplotlib.figure import Figure

import trnpy

COLOURS = ["#c8401e", "#1f6fb2", "#2e8b57", "#7a52a3"]
SHADED = "#eab020"
EXPONENTS = str.maketrans("23", "²³")
AXES = {  # by a signal's unit: the axis label, and the factor to the unit in that label
    "degC": ("Temperature [°C]", 1),
    "W/m2": ("Irradiance [W/m²]", 1),
    "1": ("Fraction [-]", 1),
    "kg/s": ("Flow [kg/h]", 3600),
    "m3/h": ("Flow [m³/h]", 1),
    "L/min": ("Flow [L/min]", 1),
}


class Picture(NamedTuple):
    """What to show of a deck. Each dict maps a legend's label to a name in the deck."""

    start: str  # the first day shown
    lines: dict[str, str]  # signals in one unit, on the left axis
    shaded: dict[str, str]  # at most one signal, on the right axis
    monthly: dict[str, str]  # entries of the report in one unit
    days: int = 4
    quantity: str = "Energy"  # of the monthly entries
    step: str = "15 min"


SPRING, SUMMER, WINTER = "9 Apr", "7 Jul", "26 Jan"
TANK = {"Tank top": "tank.temp_top", "Tank bottom": "tank.temp_bottom"}
OUTDOORS = {"Outdoor air": "weather.temp_air"}
GAIN = {"Collector gain": "collector.gain"}
HORIZONTAL = {"Global horizontal": "weather.ghi"}
HEAT = {"Collector gain": "collector_gain", "Demand": "demand", "Auxiliary": "auxiliary"}
ELECTRIC_BACKUP = {
    "Collector gain": "collector_gain",
    "Demand": "demand",
    "Electricity": "electricity",
}
COOLING = {"Solar cooling": "solar_cooling", "Backup cooling": "backup_cooling"}
CHILLERS = {"Solar chiller": "chiller.cooling", "Backup chiller": "backup.cooling"}
PLANT = {"Heat to power block": "block_heat", "Net electricity": "net_electricity"}
EXCHANGE = {"Imported": "imported", "Exported": "exported"}

PICTURES = {
    "water_heater": Picture(SPRING, TANK, GAIN, HEAT),
    "water_heater_economics": Picture(
        SPRING, TANK, GAIN, {"Demand": "demand", "Auxiliary": "auxiliary"}
    ),
    "thermosiphon": Picture(
        SPRING,
        {"Collector outlet": "collector.outlet.temp", "Tank bottom": "tank.temp_bottom"},
        {"Buoyant flow": "siphon.outlet.flow"},
        HEAT,
    ),
    "integral_storage": Picture(
        SPRING, {"Water": "collector.temp_mean"} | OUTDOORS, {"Irradiance": "roof.poa_global"}, HEAT
    ),
    "low_flow_drainback": Picture(SPRING, TANK, {"Pump flow": "pump.outlet.flow"}, HEAT),
    "collector_rows": Picture(
        "28 Jan",
        {
            "Unshaded": "roof.poa_global",
            "With horizon": "horizon.poa_global",
            "With horizon and rows": "plate_rows.poa_global",
        },
        {},
        {"Flat plates": "plate_gain", "Tubes": "tube_gain", "Auxiliary": "auxiliary"},
        days=2,
    ),
    "sports_hall": Picture(SPRING, TANK, {"Hot water demand": "taps.demand"}, ELECTRIC_BACKUP),
    "block_of_flats": Picture(
        SPRING,
        {"Top flat's tank": "top.temp_cold", "Ground flat's tank": "ground.temp_cold"},
        GAIN,
        ELECTRIC_BACKUP,
    ),
    "boulder_week": Picture("8 Jan", TANK, GAIN, {}, days=7, step="10 min"),
    "tapping": Picture("2 Jan", TANK, {"Draw": "tapping.value"}, {}, days=2, step="1 min"),
    "space_heating": Picture(WINTER, TANK, GAIN, HEAT),
    "combisystem": Picture(WINTER, TANK, GAIN, {"Demand": "demand", "Auxiliary": "auxiliary"}),
    "air_heating": Picture(
        WINTER, {"Bed top": "bed.temp_top", "Bed bottom": "bed.temp_bottom"}, GAIN, HEAT
    ),
    "ventilation_preheat": Picture(
        WINTER,
        {"Air leaving the wall": "wall.outlet.temp"} | OUTDOORS,
        {"Wall gain": "wall.gain"},
        {"Demand": "demand", "Auxiliary": "auxiliary"},
    ),
    "phase_change_heating": Picture(WINTER, {"Melted fraction": "store.melted"}, GAIN, HEAT),
    "solar_heat_pump": Picture(
        "12 Jan",
        {"Water-source": "water_unit.power", "Air-source": "air_unit.power"},
        GAIN,
        {"Solar": "solar", "From the air": "from_the_air", "Compressors": "compressor_energy"},
        step="1 h",
    ),
    "boiler_house": Picture(
        WINTER,
        {"Boiler outlet": "boiler.outlet.temp"} | OUTDOORS | {"House": "house.temp"},
        {"Boiler heat": "boiler.heat"},
        {"Solar gain": "solar_gain", "Heating": "heating", "Fuel": "fuel"},
        days=2,
    ),
    "heated_floor": Picture(
        "8 Jan", {"Room": "room.temp", "Set point": "clock.value"}, {"Heating": "room.heat"}, {}
    ),
    "direct_gain_house": Picture(
        WINTER,
        {"Room": "house.room.temp"} | OUTDOORS | {"Floor": "house.floor.temp_surface"},
        {"Solar gain": "house.room.solar_gain"},
        {"Solar gain": "solar_gain", "Cooling load": "cooling_load", "Auxiliary": "auxiliary"},
    ),
    "trombe_wall": Picture(
        WINTER,
        {"Absorber": "cabin.trombe.temp_absorber"} | OUTDOORS | {"Room": "cabin.room.temp"},
        {"Heat from vents": "cabin.trombe.air_heat"},
        {
            "Through wall": "through_the_wall",
            "Through vents": "through_the_vents",
            "Auxiliary": "auxiliary",
        },
    ),
    "sunspace": Picture(
        WINTER,
        {"Sunspace": "house.sunspace.temp"} | OUTDOORS | {"House": "house.living.temp"},
        {"Auxiliary": "house.auxiliary"},
        {
            "Through wall": "through_the_wall",
            "Through door": "through_the_door",
            "Auxiliary": "auxiliary",
        },
    ),
    "pool": Picture(
        "7 May",
        {"Pool": "pool.temp"} | OUTDOORS,
        {"Absorber gain": "absorbers.gain"},
        {"Absorbers": "collector_gain", "Evaporation": "evaporation", "Boiler": "auxiliary"},
    ),
    "process_heat": Picture(SPRING, {"Tank level": "tank.level"}, GAIN, HEAT, days=9),
    "district_seasonal": Picture(
        "1 Jan",
        {"Pit top": "pit.temp_top", "Pit bottom": "pit.temp_bottom"},
        {"Auxiliary": "network.auxiliary"},
        {},
        days=4 * 365,
        step="1 h",
    ),
    "trough_plant": Picture(
        SUMMER,
        {"Field gain": "field.gain", "Electricity": "block.power"},
        {"Store level": "store.level"},
        {"Absorbed": "absorbed"} | PLANT,
    ),
    "tower_plant": Picture(
        SUMMER,
        {"Receiver gain": "receiver.gain", "Electricity": "block.power"},
        {"Hot tank level": "hot_tank.level"},
        {"Incident": "incident"} | PLANT,
    ),
    "concentrator_types": Picture(
        SPRING,
        {"CPC": "cpc.gain", "Linear Fresnel": "fresnel.gain", "Dishes": "dishes.gain"},
        {},
        {"CPC": "cpc_heat", "Linear Fresnel": "fresnel_heat", "Dishes": "dish_heat"},
    ),
    "absorption_cooling": Picture("9 Jul", CHILLERS, GAIN, COOLING, step="1 h"),
    "adsorption_cooling": Picture("9 Jul", CHILLERS, GAIN, COOLING, step="1 h"),
    "desiccant_cooling": Picture(
        "9 Jul",
        OUTDOORS | {"Supply air": "room.inlet.temp", "Hall": "hall.temp"},
        GAIN,
        {"Collector gain": "collector_gain", "Cooling": "cooling", "Auxiliary": "auxiliary"},
    ),
    "solar_pond": Picture(
        "1 Jan",
        {"Storage zone": "pond.temp_storage", "Surface zone": "pond.temp_upper"},
        {},
        {"Heat from the pond": "pond_heat", "Auxiliary": "auxiliary"},
        days=365,
        step="1 h",
    ),
    "solar_still": Picture(
        SUMMER,
        {"Basin": "still.temp", "Cover": "still.temp_cover"},
        {"Distillate": "still.distillate"},
        {"Distillate": "distillate"},
        quantity="Water",
    ),
    "crop_dryer": Picture(
        "15 Aug",
        {"Mean moisture": "dryer.moisture", "Wettest layer": "dryer.moisture_max"},
        GAIN,
        {},
        days=10,
    ),
    "box_cooker": Picture(
        SUMMER, {"Pot": "cooker.temp"} | OUTDOORS, HORIZONTAL, {"Heat to food": "heat_to_food"}
    ),
    "pv_grid": Picture(
        SPRING,
        {"AC power": "inverter.power_ac"},
        {"Irradiance on the roof": "roof.poa_global"},
        {"AC energy": "ac_energy"},
    ),
    "pv_battery_home": Picture(
        SPRING,
        {"PV": "array.power_dc", "Home": "home.power", "Exported": "grid.exported"},
        {"State of charge": "battery.state_of_charge"},
        {"PV": "pv_energy"} | EXCHANGE,
    ),
    "off_grid_hybrid": Picture(
        SPRING,
        {"PV": "array.power_dc", "Wind": "turbine.power", "Generator": "generator.power"},
        {"State of charge": "battery.state_of_charge"},
        {"PV": "pv_energy", "Wind": "wind_energy", "Generator": "generator_energy"},
    ),
    "wind_and_pumped_hydro": Picture(
        SPRING,
        {"Turbines": "turbines.power", "Village": "village.power"},
        {"Reservoir level": "store.state_of_charge"},
        {"Wind": "wind_energy"} | EXCHANGE,
        days=9,
        step="1 h",
    ),
    "glazed_pv_thermal": Picture(
        SPRING,
        {"Cells": "modules.temp_cell", "Tank top": "tank.temp_top"},
        {"DC power": "modules.power_dc"},
        {"Heat": "collector_gain", "DC energy": "dc_energy", "Auxiliary": "auxiliary"},
    ),
    "pv_thermal": Picture(
        SPRING,
        {"Uncooled cells": "uncooled.temp_cell", "Cooled cells": "modules.temp_cell"},
        {"Heat gain": "modules.gain"},
        {"Heat": "collector_gain", "AC energy": "ac_energy", "Auxiliary": "auxiliary"},
    ),
    "pv_facade": Picture(
        WINTER,
        {"Cells": "facade.temp_cell"} | OUTDOORS | {"Preheated air": "facade.outlet.temp"},
        {"DC power": "facade.power_dc"},
        {
            "Heating, plain wall": "auxiliary_twin",
            "Heating, PV wall": "auxiliary",
            "AC energy": "ac_energy",
        },
    ),
    "pv_heat_pump": Picture(
        WINTER,
        {"PV": "inverter.power_ac", "Heat pump": "heat_pump.power"},
        {"Imported": "grid.imported"},
        {"PV": "ac_energy"} | EXCHANGE,
    ),
    "pv_tracker": Picture(
        SPRING,
        {"DC power": "array.power_dc", "AC power": "inverter.power_ac"},
        {},
        {"AC energy": "ac_energy"},
    ),
    "pv_shaded_rows": Picture(
        "28 Jan",
        {"True tracking": "facing_array.power_dc", "Backtracking": "array.power_dc"},
        {"Shade without backtracking": "facing_rows.shaded_fraction"},
        {"True tracking": "facing_energy", "Backtracking": "backtracking_energy"},
        days=2,
    ),
    "pv_technologies": Picture(
        SPRING,
        {"Flat modules": "flat.power_dc", "Concentrators": "concentrator.power_dc"},
        {},
        {"Flat modules": "flat_energy", "Concentrators": "concentrator_energy"},
    ),
    "pv_water_pumping": Picture(
        SPRING,
        {"Direct-coupled": "pump.volume_flow", "With MPP tracker": "tracked_pump.volume_flow"},
        {},
        {"Direct-coupled": "water", "With MPP tracker": "tracked_water"},
        quantity="Water",
    ),
    "monthly_means": Picture(
        "1 Mar",
        {"Generated weather": "roof.poa_global", "Clear sky": "clear_roof.poa_global"},
        {},
        {"Generated weather": "plane_irradiation", "Clear sky": "clear_plane_irradiation"},
        days=7,
        quantity="Irradiation",
    ),
}


def run(name):
    """Run a deck at the step of its picture, and record the signals that the picture shows."""
    picture, deck = PICTURES[name], trnpy.load(name)
    deck.record = [*picture.lines.values(), *picture.shaded.values()]
    return trnpy.run(deck, {"simulation.step": picture.step})


def draw(picture, result):
    """Return the figure of one deck. A run shorter or longer than a year has no monthly panel."""
    figure = Figure(figsize=(9.6, 2.7), layout="constrained")
    if picture.monthly:
        days, months = figure.subplots(1, 2, width_ratios=(7, 5), gridspec_kw={"wspace": 0.05})
        _draw_months(months, picture, result)
    else:
        days = figure.subplots()
    _draw_days(days, picture, result)
    return figure


def _draw_days(axes, picture, result):
    start = pd.Timestamp(f"{picture.start} {result.series.index[0].year}")
    end = start + pd.Timedelta(days=picture.days)
    series = result.series[start:end]
    if picture.days >= 365:
        series = series.resample("1D").mean()

    def scaled(signals):
        """The signals in a readable unit, and the axis label that names it."""
        table = series[list(signals.values())]
        (unit,) = {result.units[name] for name in table}
        if unit == "W":
            peak = table.abs().max().max()
            prefix, factor = ("M", 1e-6) if peak > 2e6 else ("k", 1e-3) if peak > 2e3 else ("", 1)
            return table * factor, f"Power [{prefix}W]"
        label, factor = AXES[unit]
        return table * factor, label

    table, label = scaled(picture.lines)
    handles = [
        axes.plot(table[signal], color=colour, linewidth=1.1, label=name)[0]
        for (name, signal), colour in zip(picture.lines.items(), COLOURS, strict=False)
    ]
    axes.set(ylabel=label, xlim=(start, end))
    if table.min().min() == 0:
        axes.set_ylim(bottom=0)
    for name, signal in picture.shaded.items():
        table, label = scaled(picture.shaded)
        right = axes.twinx()
        style = {"color": SHADED, "alpha": 0.45, "linewidth": 0, "label": f"{name} (right)"}
        handles.append(right.fill_between(table.index, table[signal], **style))
        right.set_ylabel(label)
        right.set_ylim(bottom=min(0, table[signal].min()))
        axes.set_zorder(1)
        axes.patch.set_visible(False)
    if picture.days > 365:
        axes.set_xticks(years := pd.date_range(start, end, freq="YS"), range(len(years)))
        axes.set_xlabel("Years since the start (daily means)")
    elif picture.days == 365:
        axes.xaxis.set_major_formatter(matplotlib.dates.DateFormatter("%b"))
        axes.set_xlabel("Date (daily means)")
    else:
        ticks = pd.date_range(start, end, freq=f"{1 + picture.days // 7}D")
        axes.set_xticks(ticks, [f"{tick.day} {tick:%b}" for tick in ticks])
        axes.set_xlabel("Date")
    _legend_above(axes, handles)


def _draw_months(axes, picture, result):
    (unit,) = {result.units[name] for name in picture.monthly.values()}
    table = result.monthly[list(picture.monthly.values())]
    if unit == "kWh" and table.max().max() > 1e4:
        table, unit = table / 1000, "MWh"
    width, months = 0.8 / len(picture.monthly), pd.RangeIndex(12)
    handles = [
        axes.bar(months - 0.4 + (i + 0.5) * width, table[name], width, color=COLOURS[i])
        for i, name in enumerate(picture.monthly.values())
    ]
    for handle, label in zip(handles, picture.monthly, strict=True):
        handle.set_label(label)
    axes.set_xticks(months, "JFMAMJJASOND")
    axes.set(xlabel="Month", ylabel=f"{picture.quantity} [{unit.translate(EXPONENTS)}]")
    _legend_above(axes, handles)


def _legend_above(axes, handles):
    spacing = {"handlelength": 1, "handletextpad": 0.4, "columnspacing": 1, "borderaxespad": 0}
    legend = axes.legend(
        handles=handles, loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4, **spacing
    )
    legend.set_frame_on(False)
