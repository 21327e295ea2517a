from .air_handling.coil import CoolingCoil as CoolingCoil
from .air_handling.desiccant import DesiccantWheel as DesiccantWheel
from .air_handling.desiccant import EvaporativeHumidifier as EvaporativeHumidifier
from .air_handling.recovery import HeatRecovery as HeatRecovery
from .air_handling.room import RoomAir as RoomAir
from .air_handling.streams import AirSource as AirSource
from .air_handling.streams import AirTee as AirTee
from .buildings.building import Building as Building
from .buildings.lighting import Daylight as Daylight
from .buildings.lighting import Lighting as Lighting
from .buildings.overhang import OverhangShading as OverhangShading
from .buildings.zoned_building import ZonedBuilding as ZonedBuilding
from .climate.ground import GroundTemperature as GroundTemperature
from .climate.moist_air import MoistAir as MoistAir
from .climate.shading import HorizonShading as HorizonShading
from .climate.shading import RowShading as RowShading
from .climate.sky import SkyTemperature as SkyTemperature
from .climate.sun import Sun as Sun
from .climate.surface import Surface as Surface
from .climate.synthetic import ClearSkyWeather as ClearSkyWeather
from .climate.synthetic import SyntheticWeather as SyntheticWeather
from .climate.weather import Weather as Weather
from .collectors.air_collector import AirCollector as AirCollector
from .collectors.collector import Collector as Collector
from .collectors.covered_pv_thermal import CoveredPVThermalCollector as CoveredPVThermalCollector
from .collectors.evacuated_tube import EvacuatedTubeCollector as EvacuatedTubeCollector
from .collectors.flat_plate import FlatPlateCollector as FlatPlateCollector
from .collectors.integral import IntegralCollector as IntegralCollector
from .collectors.pv_thermal import PVThermalCollector as PVThermalCollector
from .collectors.transpired import TranspiredCollector as TranspiredCollector
from .collectors.unglazed import UnglazedCollector as UnglazedCollector
from .concentrating.cpc import CPCCollector as CPCCollector
from .concentrating.line_focus import LinearFresnel as LinearFresnel
from .concentrating.line_focus import ParabolicTrough as ParabolicTrough
from .concentrating.point_focus import CentralReceiver as CentralReceiver
from .concentrating.point_focus import HeliostatField as HeliostatField
from .concentrating.point_focus import ParabolicDish as ParabolicDish
from .concentrating.power_block import PowerBlock as PowerBlock
from .concentrating.two_tanks import TwoTankStore as TwoTankStore
from .controls.clock import Clock as Clock
from .controls.delay import Delay as Delay
from .controls.differential import DifferentialController as DifferentialController
from .controls.heating_curve import HeatingCurve as HeatingCurve
from .controls.integrator import Integrator as Integrator
from .controls.lookup import LookupTable as LookupTable
from .controls.pid import PIDController as PIDController
from .controls.schedule import Schedule as Schedule
from .controls.thermostat import Thermostat as Thermostat
from .controls.weekly import WeeklySchedule as WeeklySchedule
from .cooling.absorption import AbsorptionChiller as AbsorptionChiller
from .cooling.adsorption import AdsorptionChiller as AdsorptionChiller
from .cooling.compression import AirCooledChiller as AirCooledChiller
from .cooling.compression import WaterCooledChiller as WaterCooledChiller
from .cooling.tower import CoolingTower as CoolingTower
from .data.reader import DataReader as DataReader
from .electric.bulk_store import BulkStore as BulkStore
from .electric.cable import Cable as Cable
from .electric.charge_controller import ChargeController as ChargeController
from .electric.consumers import ElectricLoad as ElectricLoad
from .electric.consumers import PowerDiverter as PowerDiverter
from .electric.dc_pump import DCPump as DCPump
from .electric.generator import Generator as Generator
from .electric.grid import Grid as Grid
from .electric.hybrid_inverter import HybridInverter as HybridInverter
from .electric.inverter import Inverter as Inverter
from .electric.lead_acid_battery import LeadAcidBattery as LeadAcidBattery
from .electric.lithium_battery import LithiumBattery as LithiumBattery
from .electric.wind_turbine import WindTurbine as WindTurbine
from .evaporative.cooker import BoxCooker as BoxCooker
from .evaporative.dryer import CropDryer as CropDryer
from .evaporative.pond import SolarPond as SolarPond
from .evaporative.still import BasinStill as BasinStill
from .heating.boiler import Boiler as Boiler
from .heating.floor import FloorHeating as FloorHeating
from .heating.heat_pumps import AirSourceHeatPump as AirSourceHeatPump
from .heating.heat_pumps import WaterSourceHeatPump as WaterSourceHeatPump
from .heating.radiator import Radiator as Radiator
from .hydraulics.boundaries import FluidSink as FluidSink
from .hydraulics.boundaries import FluidSource as FluidSource
from .hydraulics.damper import Damper as Damper
from .hydraulics.duct import Duct as Duct
from .hydraulics.fan import Fan as Fan
from .hydraulics.heat_exchanger import HeatExchanger as HeatExchanger
from .hydraulics.heater import InlineHeater as InlineHeater
from .hydraulics.junctions import Diverter as Diverter
from .hydraulics.junctions import Tee as Tee
from .hydraulics.junctions import TemperingValve as TemperingValve
from .hydraulics.pipe import Pipe as Pipe
from .hydraulics.plug_flow_pipe import PlugFlowPipe as PlugFlowPipe
from .hydraulics.pump import Pump as Pump
from .hydraulics.relief_valve import ReliefValve as ReliefValve
from .hydraulics.thermosiphon import Thermosiphon as Thermosiphon
from .hydraulics.variable_speed_pump import VariableSpeedPump as VariableSpeedPump
from .loads.draws import RandomDraws as RandomDraws
from .loads.hot_water import HotWaterLoad as HotWaterLoad
from .loads.pool import Pool as Pool
from .loads.process import ProcessLoad as ProcessLoad
from .loads.space import SpaceLoad as SpaceLoad
from .pv.concentrator import ConcentratingPV as ConcentratingPV
from .pv.facade import PVFacade as PVFacade
from .pv.rated_array import RatedPVArray as RatedPVArray
from .pv.shaded_array import ShadedPVArray as ShadedPVArray
from .pv.single_diode_array import PVArray as PVArray
from .pv.two_diode_array import TwoDiodePVArray as TwoDiodePVArray
from .storage.buried import BuriedTank as BuriedTank
from .storage.helical_coil import HelicalCoil as HelicalCoil
from .storage.packed_bed import PackedBed as PackedBed
from .storage.phase_change import PhaseChangeStore as PhaseChangeStore
from .storage.plug_flow_tank import PlugFlowTank as PlugFlowTank
from .storage.tank import Tank as Tank
from .storage.variable_volume import VariableVolumeTank as VariableVolumeTank

__all__ = [
    "AbsorptionChiller",
    "AdsorptionChiller",
    "AirCollector",
    "AirCooledChiller",
    "AirSource",
    "AirSourceHeatPump",
    "AirTee",
    "BasinStill",
    "Boiler",
    "BoxCooker",
    "Building",
    "BulkStore",
    "BuriedTank",
    "CPCCollector",
    "Cable",
    "CentralReceiver",
    "ChargeController",
    "ClearSkyWeather",
    "Clock",
    "Collector",
    "ConcentratingPV",
    "CoolingCoil",
    "CoolingTower",
    "CoveredPVThermalCollector",
    "CropDryer",
    "DCPump",
    "Damper",
    "DataReader",
    "Daylight",
    "Delay",
    "DesiccantWheel",
    "DifferentialController",
    "Diverter",
    "Duct",
    "ElectricLoad",
    "EvacuatedTubeCollector",
    "EvaporativeHumidifier",
    "Fan",
    "FlatPlateCollector",
    "FloorHeating",
    "FluidSink",
    "FluidSource",
    "Generator",
    "Grid",
    "GroundTemperature",
    "HeatExchanger",
    "HeatRecovery",
    "HeatingCurve",
    "HelicalCoil",
    "HeliostatField",
    "HorizonShading",
    "HotWaterLoad",
    "HybridInverter",
    "InlineHeater",
    "IntegralCollector",
    "Integrator",
    "Inverter",
    "LeadAcidBattery",
    "Lighting",
    "LinearFresnel",
    "LithiumBattery",
    "LookupTable",
    "MoistAir",
    "OverhangShading",
    "PIDController",
    "PVArray",
    "PVFacade",
    "PVThermalCollector",
    "PackedBed",
    "ParabolicDish",
    "ParabolicTrough",
    "PhaseChangeStore",
    "Pipe",
    "PlugFlowPipe",
    "PlugFlowTank",
    "Pool",
    "PowerBlock",
    "PowerDiverter",
    "ProcessLoad",
    "Pump",
    "Radiator",
    "RandomDraws",
    "RatedPVArray",
    "ReliefValve",
    "RoomAir",
    "RowShading",
    "Schedule",
    "ShadedPVArray",
    "SkyTemperature",
    "SolarPond",
    "SpaceLoad",
    "Sun",
    "Surface",
    "SyntheticWeather",
    "Tank",
    "Tee",
    "TemperingValve",
    "Thermosiphon",
    "Thermostat",
    "TranspiredCollector",
    "TwoDiodePVArray",
    "TwoTankStore",
    "UnglazedCollector",
    "VariableSpeedPump",
    "VariableVolumeTank",
    "WaterCooledChiller",
    "WaterSourceHeatPump",
    "Weather",
    "WeeklySchedule",
    "WindTurbine",
    "ZonedBuilding",
]
