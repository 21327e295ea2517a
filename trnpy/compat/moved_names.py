"""Where each released name that has moved is now.

For each old module, an old name maps to its new path below `trnpy`. If a function's arguments were
renamed, their old names follow in brackets. An old package that held only modules has no names.
"""

from typing import Final

MOVED_NAMES: Final[dict[str, dict[str, str]]] = {
    "trnpy.components.air": {
        "NOT_AIR": "components.base.dry_air.NOT_AIR",
        "air_at": "components.base.dry_air.air_properties_at",
        "air_table": "components.base.dry_air.air_table",
        "is_other_fluid": "components.base.dry_air.is_not_air",
    },
    "trnpy.components.climate.alignment": {
        "find_alignment": "components.climate.alignment.check_alignment(sun, ghi, interval, doubts)"
    },
    "trnpy.components.climate.climate": {
        "Climate": "components.climate.prepared.PreparedWeather",
        "prepare": "components.climate.prepared.prepare_weather",
        "sample_climate": "components.climate.prepared.sample_weather",
    },
    "trnpy.components.climate.period": {
        "beginning": "components.climate.period.data_start",
        "own_timeline": "components.climate.period.row_timeline",
        "rows_at": "components.climate.period.locate_rows",
    },
    "trnpy.components.climate.processor": {
        "Place": "components.climate.sun_processor.Observer",
        "RowGrid": "components.climate.sun_processor.RowGrid",
        "TYPICAL_YEAR": "components.climate.sun_processor.TYPICAL_YEAR",
        "doubts": "components.climate.sun_processor.radiation_warnings",
    },
    "trnpy.components.climate.source": {"SiteEntry": "components.climate.source.SiteParameters"},
    "trnpy.components.climate.summary": {
        "summarise": "components.climate.summary.summarise_weather(climate)"
    },
    "trnpy.components.climate.surface": {"LitPlane": "components.climate.surface.PlaneIrradiance"},
    "trnpy.components.climate.weather": {"ByQuantity": "components.climate.weather.QuantityTexts"},
    "trnpy.components.collectors.covered": {
        "Covered": "components.collectors.glazed_absorber.GlazedAbsorber"
    },
    "trnpy.components.collectors.glazing": {
        "Glazed": "components.collectors.incidence_modifier.IncidenceModifier"
    },
    "trnpy.components.common": {
        "WATER_CP": "components.base.streams.WATER_CP",
        "WATER_DENSITY": "components.base.streams.WATER_DENSITY",
        "air_pressure": "components.base.streams.air_pressure_input",
        "pass_through": "components.base.streams.pass_through",
        "refuse_unused": "components.base.checks.refuse_unused",
        "require_curve": "components.base.checks.require_curve",
        "require_one_of": "components.base.checks.require_one_of",
        "require_rising": "components.base.checks.require_rising",
    },
    "trnpy.components.concentrating.focusing": {
        "Focusing": "components.concentrating.receiver.ConcentratingReceiver"
    },
    "trnpy.components.cooling.chiller": {
        "Chiller": "components.cooling.chiller_base.Chiller",
        "FREEZING": "components.cooling.chiller_base.FREEZING",
        "NO_LIFT": "components.cooling.chiller_base.NO_LIFT",
        "SorptionChiller": "components.cooling.chiller_base.SorptionChiller",
        "add_heat": "components.cooling.chiller_base.add_heat",
        "rate_of": "components.cooling.chiller_base.inlet_capacity_rate",
        "rated_pair": "components.cooling.chiller_base.rated_temps_parameter(doc)",
        "rated_range": "components.cooling.chiller_base.rated_temp_range",
    },
    "trnpy.components.data.dialect": {
        "DIALECT_KEYS": "components.data.table_parameters.DIALECT_KEYS",
        "TableKeys": "components.data.table_parameters.TableParameters",
    },
    "trnpy.components.data.playback": {
        "Playback": "tabular.timeseries.time_mapping.TimeMapping",
        "Track": "tabular.timeseries.profile.Profile",
    },
    "trnpy.components.electric.array": {"FlatArray": "components.pv.flat_array.FlatArray"},
    "trnpy.components.electric.battery": {
        "DISOBEYS": "components.electric.battery.REQUEST_MISMATCH",
        "obeys": "components.electric.battery.is_within_request",
    },
    "trnpy.components.electric.cec": {
        "Kind": "components.pv.cec_database.Kind",
        "entry": "components.pv.cec_database.lookup_cec_product",
    },
    "trnpy.components.electric.concentrator": {"ConcentratingPV": "components.ConcentratingPV"},
    "trnpy.components.electric.conversion": {
        "EfficiencyCurve": "components.electric.efficiency_curve.EfficiencyCurve"
    },
    "trnpy.components.electric.cooled_cells": {
        "CooledCells": "components.pv.cooled_cells.CooledCells"
    },
    "trnpy.components.electric.diode_array": {"PVArray": "components.PVArray"},
    "trnpy.components.electric.facade": {"PVFacade": "components.PVFacade"},
    "trnpy.components.electric.rated_array": {"RatedPVArray": "components.RatedPVArray"},
    "trnpy.components.electric.shaded_array": {"ShadedPVArray": "components.ShadedPVArray"},
    "trnpy.components.electric.strings": {
        "StringArray": "components.pv.string_array.StringArray",
        "check_air_mass_coefficients": "components.pv.string_array.check_air_mass_coefficients",
    },
    "trnpy.components.electric.two_diode_array": {"TwoDiodePVArray": "components.TwoDiodePVArray"},
    "trnpy.components.electric.wind": {"WindTurbine": "components.WindTurbine"},
    "trnpy.components.fluid": {
        "FLUID_DOC": "components.base.fluid.FLUID_DOC",
        "FROZEN": "components.base.fluid.FROZEN",
        "Fluid": "components.base.fluid.Fluid",
        "HeldLiquid": "components.base.fluid.LiquidVessel",
        "LIQUID_DOC": "components.base.fluid.LIQUID_DOC",
        "coldest_of": "components.base.fluid.freezing_limit",
        "read_fluid": "components.base.fluid.parse_fluid",
        "take_from_fluid": "components.base.fluid.apply_fluid",
        "take_liquid": "components.base.fluid.apply_liquid",
    },
    "trnpy.components.heating.compressor": {
        "Compressor": "components.heating.heat_pump_base.HeatPumpBase"
    },
    "trnpy.components.heating.performance": {
        "Modulating": "components.heating.performance.ModulatingMachine",
        "check_table": "components.heating.performance.check_performance_table"
        "(machine, across, down, *tables)",
        "is_listed": "components.heating.performance.is_within_table",
    },
    "trnpy.components.held_air": {"HeldAir": "components.base.zone_air.ZoneAir"},
    "trnpy.components.hydraulics.pipe": {"Insulated": "components.hydraulics.pipe.InsulatedPipe"},
    "trnpy.components.loads.building": {
        "Building": "components.Building",
        "Window": "components.buildings.building.Window",
    },
    "trnpy.components.moist": {
        "FOGGY": "components.base.moist_air.SUPERSATURATED",
        "FOG_THRESHOLD": "components.base.moist_air.FOG_THRESHOLD",
        "is_foggy": "components.base.moist_air.is_supersaturated",
        "send": "components.base.moist_air.set_moist_outlet",
        "send_drained": "components.base.moist_air.set_drained_outlet",
    },
    "trnpy.components.passive": {},
    "trnpy.components.passive.envelope": {
        "Element": "components.buildings.envelope.Element",
        "GLASS_EMITTANCE": "components.buildings.windows.GLASS_EMITTANCE",
        "Glazing": "components.buildings.windows.GlazedElement",
        "Layer": "components.buildings.walls.Layer",
        "Layered": "components.buildings.walls.LayeredElement",
        "NOWHERE": "components.buildings.envelope.NO_FACE",
        "StorageWall": "components.buildings.storage_wall.StorageWall",
        "Wall": "components.buildings.walls.Wall",
        "Window": "components.buildings.windows.Window",
    },
    "trnpy.components.passive.lighting": {
        "Daylight": "components.Daylight",
        "Lighting": "components.Lighting",
    },
    "trnpy.components.passive.overhang": {"OverhangShading": "components.OverhangShading"},
    "trnpy.components.passive.zoned_building": {"ZonedBuilding": "components.ZonedBuilding"},
    "trnpy.components.passive.zones": {
        "Face": "components.buildings.zones.Face",
        "Opening": "components.buildings.zones.Opening",
        "Zone": "components.buildings.zones.Zone",
    },
    "trnpy.components.sunlit": {
        "POA_PARTS": "components.base.plane_of_array.POA_PARTS",
        "Sunlit": "components.base.plane_of_array.PlaneOfArray",
    },
    "trnpy.errors": {"suggest": "trnpy.suggest_name"},
    "trnpy.physics.absorber": {
        "Absorber": "physics.collectors.SheetAndTube",
        "Steady": "physics.collectors.FlatPlateState",
        "coupling": "physics.collectors.absorber._serpentine_coupling(absorber, u_value, fin)",
        "efficiency_factor": "physics.collectors.collector_efficiency_factor"
        "(absorber, u_value, fin)",
        "fin_efficiency": "physics.collectors.fin_efficiency",
        "heat_removal": "physics.collectors.heat_removal_factor(absorber, u_value, rate)",
        "is_beyond_coupling": "physics.collectors.is_outside_serpentine_range"
        "(absorber, u_value, rate)",
        "mean_temperature": "physics.collectors.absorber._mean_temperature",
        "rough_fluid_temperature": "physics.collectors.estimate_fluid_temperature"
        "(temp_inlet, temp_air, sun, rate)",
        "steady_plate": "physics.collectors.solve_flat_plate"
        "(network, absorber, u_casing, sun, sun_in_covers, temp_inlet, rate, rounds)",
        "tube_nusselt": "physics.heat_transfer.liquid_tube_nusselt(reynolds, prandtl, slenderness)",
    },
    "trnpy.physics.absorption": {
        "LITHIUM_BROMIDE_SLOPE": "physics.hvac.LITHIUM_BROMIDE_SLOPE",
        "ammonia_boiling_point": "physics.hvac.absorption._ammonia_boiling_point(share, pressure)",
        "ammonia_pressure": "physics.hvac.absorption._ammonia_pressure(share, temp)",
        "ammonia_slope": "physics.hvac.ammonia_duehring_slope(sink, evaporator)",
        "characteristic_difference": "physics.hvac.characteristic_temperature_difference"
        "(hot, sink, chilled, slope)",
        "characteristic_heats": "physics.hvac.absorption_chiller_heats"
        "(difference, resistances, slope, heat_ratio, idle_heat)",
        "ideal_cop": "physics.hvac.ideal_absorption_cop(generator, sink, evaporator)",
        "richest_solution": "physics.hvac.absorption._rich_solution_fraction(absorber, evaporator)",
    },
    "trnpy.physics.adsorption": {
        "Stroke": "physics.hvac.AdsorptionCycle",
        "desorption_start": "physics.hvac.desorption_start_temperature(load, condenser)",
        "equilibrium_load": "physics.hvac.silica_gel_loading",
        "isostere": "physics.hvac.silica_gel_isostere(load)",
        "stroke": "physics.hvac.adsorption_cycle(width, heat, gel_cp, temps)",
        "useful_cold": "physics.hvac.refrigerating_effect(evaporator, condenser)",
    },
    "trnpy.physics.air_flow": {
        "Air": "physics.heat_transfer.AirProperties",
        "BETWEEN_PLATES": "physics.heat_transfer.PLATES_POISEUILLE_NUMBER",
        "IN_A_TUBE": "physics.heat_transfer.TUBE_POISEUILLE_NUMBER",
        "SHEET_STEEL": "physics.heat_transfer.SHEET_STEEL_ROUGHNESS",
        "duct_nusselt": "physics.heat_transfer.duct_nusselt(reynolds, prandtl, slenderness)",
        "duct_pressure_drop": "physics.heat_transfer.duct_pressure_drop"
        "(flux, diameter, length, roughness, fittings, air, shape)",
        "friction_factor": "physics.heat_transfer.ducts._friction_factor"
        "(reynolds, relative_roughness, shape)",
        "hydraulic_diameter": "physics.heat_transfer.hydraulic_diameter",
        "plates_nusselt": "physics.heat_transfer.parallel_plates_nusselt"
        "(reynolds, prandtl, slenderness)",
        "prandtl_number": "physics.heat_transfer.prandtl_number",
        "ribbed_nusselt": "physics.heat_transfer.ribbed_channel_nusselt",
    },
    "trnpy.physics.air_heater": {
        "Heater": "physics.collectors.AirHeaterState",
        "ROUNDS": "physics.collectors.air_heater._ITERATIONS",
        "channel_conductance": "physics.collectors.air_channel_conductance",
        "rib_efficiency": "physics.collectors.air_heater._rib_efficiency",
        "ribbed_coefficients": "physics.collectors.ribbed_channel_coefficients"
        "(film, spacing, height, thickness, conductivity)",
        "rough_channel_temperature": "physics.collectors.estimate_channel_temperature"
        "(temp_inlet, temp_air, sun, rate)",
        "steady_heater": "physics.collectors.solve_air_heater"
        "(network, conductance, u_back, sun, sun_in_covers, temp_inlet, rate, rounds)",
    },
    "trnpy.physics.air_treatment": {
        "evaporation_to": "physics.hvac.evaporative_humidity_gain"
        "(temp, ratio, temp_end, temp_water)",
        "ideal_drying": "physics.hvac.ideal_dehumidification(temp, ratio, relative, pressure)",
        "rotary_factor": "physics.hvac.heat_wheel_factor",
    },
    "trnpy.physics.biaxial": {
        "MIDDLES": "physics.optics.BIAXIAL_ANGLES",
        "diffuse_modifiers": "physics.optics.biaxial_diffuse_modifiers(upward, aside)",
        "projected_angles": "physics.optics.projected_angles",
    },
    "trnpy.physics.booster": {"booster_incidence": "physics.optics.booster_mirror_incidence"},
    "trnpy.physics.bypass": {
        "Breakdown": "physics.pv.ReverseBreakdown",
        "Cells": "physics.pv.CellGroup",
        "String": "physics.pv.ShadedString",
        "cell_voltage": "physics.pv.bypass._cell_voltage",
        "dimmed": "physics.pv.bypass.shaded_cell(cell, light)",
        "reverse_current": "physics.pv.bypass._reverse_current(cell, breakdown, junction)",
        "string_current": "physics.pv.bypass.string_current",
        "string_flows": "physics.pv.bypass.string_power_flows",
        "string_voltage": "physics.pv.bypass.string_voltage",
    },
    "trnpy.physics.cable": {
        "COPPER_RESISTIVITY": "physics.electrical.COPPER_RESISTIVITY",
        "line_resistance": "physics.electrical.cable_resistance",
    },
    "trnpy.physics.clear_sky": {
        "CLIMATES": "physics.solar.HOTTEL_CLIMATES",
        "HIGHEST_SITE": "physics.solar.HOTTEL_MAX_ELEVATION",
        "beam_transmittance": "physics.solar.clear_sky._hottel_beam_transmittance",
        "clear_sky": "physics.solar.clear_sky_irradiance",
        "diffuse_transmittance": "physics.solar.clear_sky_diffuse_transmittance(beam)",
        "extraterrestrial": "physics.solar.extraterrestrial_horizontal",
    },
    "trnpy.physics.climate": {
        "MAGNUS": "physics.weather.temperatures._MAGNUS_COEFFICIENTS",
        "Values": "arrays.FloatOrArray",
        "cloud_cover": "physics.weather.cloud_cover_from_diffuse_fraction(diffuse_share)",
        "dew_point": "physics.weather.magnus_dew_point(temp_air, relative_humidity)",
        "humidity_at_dew_point": "physics.weather.magnus_relative_humidity",
        "mains_temperature": "physics.weather.mains_temperature(day, mean, swing, latitude)",
        "sky_temperature": "compat.retired.sky_temperature",
        "sky_temperature_from_infrared": "physics.weather.sky_temperature_from_infrared",
    },
    "trnpy.physics.coil": {
        "conductance": "physics.heat_transfer.immersed_coil_conductance"
        "(excess, rate, inner_resistance, per_nusselt, rayleigh_per_kelvin, multiplier, "
        "exponent)",
        "inner_nusselt": "physics.heat_transfer.helical_tube_nusselt",
    },
    "trnpy.physics.collector": {
        "heat_loss": "physics.collectors.quadratic_heat_loss(excess, a1, a2)",
        "inlet_rated_effectiveness": "physics.collectors.inlet_rated_effectiveness"
        "(secant, rate, test_rate)",
        "local_effectiveness": "physics.collectors.local_effectiveness(secant, tangent, rate)",
        "local_from_inlet": "physics.collectors.inlet_to_local_factor(a1, test_rate)",
        "local_from_mean": "physics.collectors.mean_to_local_factor(a1, test_rate)",
        "secant_coefficient": "physics.collectors.secant_loss_coefficient"
        "(excess, stagnation, a1, a2)",
        "stagnation_excess": "physics.collectors.stagnation_excess",
    },
    "trnpy.physics.concentrators": {
        "CPCShape": "physics.optics.CPCShape",
        "angles_to_axis": "physics.optics.horizontal_axis_angles",
        "cpc_diffuse_angle": "physics.optics.cpc_diffuse_angle",
        "cpc_shape": "physics.optics.cpc_shape",
        "cpc_views": "physics.optics.cpc_view_factors",
        "end_factor": "physics.optics.end_loss_factor",
        "fresnel_factor": "physics.optics.linear_fresnel_modifier(turn, places, width, height)",
        "trough_distance": "physics.optics.trough_focal_distance",
    },
    "trnpy.physics.covers": {
        "Optics": "physics.optics.CoverOptics",
        "absorbed_share": "physics.optics.covers._absorbed_fraction"
        "(passed, absorptance, sent_back)",
        "absorptance_ratio": "physics.optics.covers._absorptance_ratio",
        "cover_absorptance": "physics.optics.cover_absorptance",
        "diffuse_reflectance": "physics.optics.covers._diffuse_reflectance(covers, index, depth)",
        "like_covers": "physics.optics.cover_system_optics(aoi, covers, index, depth)",
        "one_cover": "physics.optics.single_cover_optics(aoi, index, depth)",
        "reflectance": "physics.optics.cover_reflectance",
        "stacked": "physics.optics.covers._stack_covers",
        "tau_alpha": "physics.optics.tau_alpha(aoi, covers, index, depth, absorptance)",
        "transmittance": "physics.optics.cover_transmittance",
    },
    "trnpy.physics.daylight": {
        "direct_factor": "physics.buildings.direct_daylight_factor"
        "(half_angle, sill, head, obstruction, reflectance)",
        "reflected_factor": "physics.buildings.reflected_daylight_factor"
        "(window_share, mean, lower, upper, obstruction)",
        "sky_component": "physics.buildings.daylight._sky_component",
    },
    "trnpy.physics.diode": {
        "BOLTZMANN": "physics.pv.BOLTZMANN_EV",
        "Circuit": "physics.pv.SingleDiodeCircuit",
        "current_at": "physics.pv.single_diode_current",
        "junction_limit": "physics.pv.ideal_open_circuit_voltage",
        "leakage": "physics.pv.single_diode.dark_current(circuit, junction)",
        "leakage_slope": "physics.pv.single_diode.dark_conductance(circuit, junction, leak)",
        "maximum_power_point": "physics.pv.single_diode_max_power_point",
        "open_circuit_voltage": "physics.pv.single_diode_open_circuit_voltage",
        "power_flows": "physics.pv.single_diode_power_flows",
        "translate": "physics.pv.translate_single_diode(standard, alpha, irradiance, temp_cell)",
    },
    "trnpy.physics.diode_fit": {
        "DataSheet": "physics.pv.DataSheet",
        "data_sheet": "physics.pv.single_diode_data_sheet(circuit, alpha)",
        "fit": "physics.pv.fit_single_diode",
    },
    "trnpy.physics.drying": {
        "Isotherm": "physics.hvac.HendersonIsotherm",
        "arrhenius_factor": "physics.hvac.arrhenius_factor",
        "equilibrium_humidity": "physics.hvac.drying._equilibrium_humidity",
        "equilibrium_moisture": "physics.hvac.drying._equilibrium_moisture",
        "leaving_ratio": "physics.hvac.drying_layer_humidity_ratio"
        "(isotherm, temp, moisture, pace, ratio, flow, pressure)",
    },
    "trnpy.physics.emitters": {
        "local_conductance": "physics.hvac.emitters._local_conductance",
        "node_emission": "physics.hvac.radiator_node_heat"
        "(constant, exponent, upstream, excess, rate)",
        "pipe_row_resistance": "physics.hvac.pipe_row_resistance",
        "radiator_constant": "physics.hvac.radiator_constant(heat, supply, back, exponent)",
        "steady_conductance": "physics.hvac.radiator_conductance(constant, exponent, excess, rate)",
    },
    "trnpy.physics.facade": {
        "Gap": "physics.pv.GapTemperatures",
        "Links": "physics.pv.GapCoefficients",
        "gap_temperatures": "physics.pv.gap_temperatures"
        "(links, in_module, in_back, temp_outside, temp_room, temp_inlet, rate)",
        "outdoor_convection": "physics.pv.outdoor_convection_coefficient(wind_speed, excess)",
        "wall_convection": "physics.pv.gap_convection_coefficient"
        "(temp_wall, temp_air, flux, height, air)",
    },
    "trnpy.physics.fluids": {
        "KINDS": "physics.fluids.FLUIDS",
        "Kind": "physics.fluids.FluidSpec",
        "Properties": "physics.fluids.FluidProperties",
        "tabulate": "physics.fluids.tabulate_fluid(kind, solute)",
    },
    "trnpy.physics.grids": {
        "bilinear": "numerics.interpolate_2d",
        "locate": "numerics.locate(x, points, extend)",
    },
    "trnpy.physics.ground": {"yearly_wave": "physics.weather.ground_temperature_wave"},
    "trnpy.physics.heat_exchange": {
        "approach": "physics.heat_transfer.isothermal_effectiveness",
        "counterflow": "physics.heat_transfer.counterflow_effectiveness(ntu, ratio)",
        "crossflow_larger_mixed": "physics.heat_transfer.crossflow_cmax_mixed_effectiveness"
        "(ntu, ratio)",
        "crossflow_smaller_mixed": "physics.heat_transfer.crossflow_cmin_mixed_effectiveness"
        "(ntu, ratio)",
        "crossflow_unmixed": "physics.heat_transfer.crossflow_unmixed_effectiveness(ntu, ratio)",
        "flow_factor": "physics.heat_transfer.flow_factor",
        "inlet_weight": "physics.heat_transfer.inlet_weight",
        "parallel_flow": "physics.heat_transfer.parallel_flow_effectiveness(ntu, ratio)",
        "pipe_loss_coefficient": "physics.heat_transfer.pipe_loss_coefficient",
        "transfer_units": "physics.heat_transfer.transfer_units",
    },
    "trnpy.physics.heat_sources": {
        "burner_heat": "physics.hvac.burner_heat(need, standby_loss, least)",
        "carnot_cop": "physics.hvac.carnot_cop",
    },
    "trnpy.physics.hydropower": {"potential_energy": "physics.electrical.potential_energy"},
    "trnpy.physics.inverter": {
        "Sandia": "physics.electrical.SandiaInverter",
        "loss_coefficients": "physics.electrical.inverter._fit_loss_coefficients",
        "loss_table": "physics.electrical.inverter_loss_table(load, efficiency)",
        "sandia_at": "physics.electrical.sandia_at_voltage",
        "sandia_loss": "physics.electrical.sandia_loss",
        "sandia_output": "physics.electrical.sandia_ac_power",
    },
    "trnpy.physics.lead_acid": {
        "CHARGE_RESISTANCE": "physics.electrical.LEAD_ACID_CHARGE_RESISTANCE",
        "DISCHARGE_RESISTANCE": "physics.electrical.LEAD_ACID_DISCHARGE_RESISTANCE",
        "FULL_VOLTAGE": "physics.electrical.lead_acid._FULL_VOLTAGE",
        "VOLTAGE_FALL": "physics.electrical.lead_acid._VOLTAGE_SPAN",
        "charge_factor": "physics.electrical.lead_acid_charge_factor",
        "charge_held": "physics.electrical.lead_acid_state_of_charge",
        "current_at_power": "physics.electrical.lead_acid_current(power, rest, resistance)",
        "discharge_factor": "physics.electrical.lead_acid_discharge_factor",
        "energy_held": "physics.electrical.lead_acid_energy",
        "greatest_current": "physics.electrical.lead_acid_max_current(margin, resistance, most)",
        "overvoltage": "physics.electrical.lead_acid_overvoltage",
        "rest_voltage": "physics.electrical.lead_acid_rest_voltage",
    },
    "trnpy.physics.mean_day": {
        "DECLINATIONS": "physics.solar.MEAN_DAY_DECLINATIONS",
        "DNI_EXTRA": "physics.solar.MEAN_DAY_DNI_EXTRA",
        "MEAN_DAYS": "physics.solar.mean_day._MEAN_DAYS",
        "clark_utilizability": "physics.solar.clark_utilizability"
        "(critical, ratio, clearness, tilt, declination)",
        "clearness_of_hour": "physics.solar.hourly_to_daily_clearness_ratio(hour, sunset)",
        "daily_diffuse_fraction": "physics.solar.daily_diffuse_fraction(clearness, sunset)",
        "day_shape": "physics.solar.daylight_integral(sunset)",
        "diffuse_share_of_hour": "physics.solar.hourly_to_daily_diffuse_ratio(hour, sunset)",
        "klein_terms": "physics.solar.klein_utilizability_coefficients",
        "mean_square": "physics.solar.mean_square_radiation_ratio"
        "(clearness, beam_ratio, tilt, albedo)",
        "monthly_diffuse_fraction": "physics.solar.monthly_diffuse_fraction(clearness, sunset)",
    },
    "trnpy.physics.mismatch": {
        "Even": "physics.pv.mismatch.UniformStrings",
        "Generator": "physics.pv.ShadedArray",
        "Point": "physics.pv.mismatch.OperatingPoint",
        "generator": "physics.pv.build_shaded_array(string, sunlit_share, dark_share)",
        "highest_peak": "physics.pv.shaded_max_power_point",
        "highest_voltage": "physics.pv.shaded_open_circuit_voltage",
        "mean_flows": "physics.pv.shaded_power_flows",
        "point_at": "physics.pv.shaded_operating_point",
    },
    "trnpy.physics.moist_air": {
        "LATENT_HEAT": "physics.fluids.moist_air.LATENT_HEAT",
        "LIQUID_CP": "physics.fluids.LIQUID_WATER_CP",
        "VAPOUR_CP": "physics.fluids.VAPOUR_CP",
        "adiabatic_saturation": "physics.fluids.adiabatic_saturation_temperature"
        "(enthalpy, ratio, pressure)",
        "dew_point": "physics.fluids.dew_point(vapour, temp_air)",
        "dry_density": "physics.fluids.dry_air_density(temp, ratio, pressure)",
        "enthalpy": "physics.fluids.moist_air_enthalpy(temp, ratio)",
        "ratio_at": "physics.fluids.humidity_ratio_from_vapour_pressure(vapour, pressure)",
        "relative_humidity": "physics.fluids.relative_humidity(temp, ratio, pressure)",
        "saturation_pressure": "physics.fluids.saturation_pressure",
        "saturation_ratio": "physics.fluids.saturation_humidity_ratio",
        "specific_heat": "physics.fluids.moist_air_cp(ratio)",
        "surface_enthalpy": "physics.fluids.wet_surface_enthalpy(temp, ratio, pressure)",
        "temp_at_enthalpy": "physics.fluids.dry_bulb_from_enthalpy(enthalpy, ratio)",
        "temp_at_humidity": "physics.fluids.dry_bulb_from_relative_humidity"
        "(enthalpy, relative, pressure)",
        "vapour_enthalpy": "physics.fluids.vapour_enthalpy",
        "vapour_pressure": "physics.fluids.vapour_pressure(ratio, pressure)",
        "wet_bulb": "physics.fluids.wet_bulb_temperature(temp_air, temp_dew, ratio, pressure)",
    },
    "trnpy.physics.motor_pump": {
        "Drive": "physics.electrical.MotorPump",
        "flow_at": "physics.electrical.motor_pump_flow(drive, speed)",
        "pump_head": "physics.electrical.motor_pump_head(drive, speed, flow)",
        "pump_torque": "physics.electrical.motor_pump_torque(drive, speed, flow)",
        "terminals": "physics.electrical.motor_pump_terminals(drive, speed)",
        "top_speed": "physics.electrical.motor_pump_max_speed(drive, voltage, current, power)",
    },
    "trnpy.physics.open_surfaces": {
        "CONVECTION_RATIO": "physics.heat_transfer.POOL_CONVECTION_RATIO",
        "LATENT_HEAT": "physics.heat_transfer.POOL_LATENT_HEAT",
        "evaporation_coefficient": "physics.heat_transfer.pool_evaporation_coefficient"
        "(excess, wind_speed, pressure)",
        "humidity_ratio": "physics.weather.magnus_humidity_ratio",
        "net_radiation": "physics.heat_transfer.net_radiation",
    },
    "trnpy.physics.optics": {
        "ground_angle": "physics.optics.effective_ground_angle",
        "sky_angle": "physics.optics.effective_sky_angle",
    },
    "trnpy.physics.orientation": {
        "backtracked": "physics.solar.backtracking_rotation",
        "cos_incidence": "physics.solar.cos_incidence",
        "ideal_rotation": "physics.solar.tracker_rotation",
        "rotated_plane": "physics.solar.tracker_orientation",
    },
    "trnpy.physics.overhangs": {
        "Front": "physics.buildings.OverhangGeometry",
        "LEVEL": "physics.buildings.MIN_RAY_SLOPE",
        "hidden_shares": "physics.buildings.diffuse_shaded_fractions(front)",
        "shaded_share": "physics.buildings.beam_shaded_fraction(front, aside, up)",
    },
    "trnpy.physics.packed_bed": {
        "bed_pressure_drop": "physics.storage.bed_pressure_drop(flux, diameter, length, air)",
        "biot_number": "physics.storage.pebble_biot_number"
        "(volumetric, diameter, void_fraction, conductivity)",
        "corrected_ntu": "physics.storage.bed_corrected_ntu",
        "segment_effectiveness": "physics.storage.bed_segment_effectiveness",
        "volumetric_coefficient": "physics.storage.bed_volumetric_coefficient(flux, diameter)",
    },
    "trnpy.physics.perforated_plate": {
        "hole_nusselt": "physics.collectors.hole_nusselt",
        "hole_reynolds": "physics.collectors.hole_reynolds(flux, diameter, pitch, air)",
        "plate_pressure_drop": "physics.collectors.perforated_plate_pressure_drop"
        "(flux, diameter, pitch, air)",
        "plate_temperature": "physics.collectors.perforated_plate_temperature"
        "(absorbed, cooling, temp_air, temp_radiant, emittance)",
        "porosity": "physics.collectors.plate_porosity",
        "radiated": "physics.collectors.plate_radiation_loss",
    },
    "trnpy.physics.phase_change": {
        "enthalpy_at": "physics.fluids.pcm_enthalpy",
        "melting_enthalpies": "physics.fluids.phase_change._melting_enthalpies",
        "temperature_and_melt": "physics.fluids.pcm_temperature_and_liquid_fraction",
    },
    "trnpy.physics.photovoltaics": {
        "LOCAL_WIND_SHARE": "physics.pv.LOCAL_WIND_FRACTION",
        "SAPM_MOUNTINGS": "physics.pv.SAPM_MOUNTINGS",
        "STANDARD_IRRADIANCE": "physics.pv.STANDARD_IRRADIANCE",
        "STANDARD_TEMP": "physics.pv.STANDARD_TEMP",
        "faiman_temperature": "physics.pv.faiman_temperature",
        "noct_temperature": "physics.pv.noct_temperature",
        "rated_output": "physics.pv.pvwatts_dc_power(irradiance, temp_cell, rating, gamma)",
        "sapm_temperature": "physics.pv.sapm_temperature"
        "(irradiance, temp_air, wind_speed, a, b, step)",
    },
    "trnpy.physics.pit": {
        "Pit": "physics.storage.Pit",
        "floor_radius": "physics.storage.pit_floor_radius(volume, height, flare)",
    },
    "trnpy.physics.plug_flow": {
        "BACK": "components.hydraulics.plug_flow_profile.BACK",
        "FRONT": "components.hydraulics.plug_flow_profile.FRONT",
        "LENGTH": "components.hydraulics.plug_flow_profile.LENGTH",
        "MOST_NEW_PIECES": "components.hydraulics.plug_flow_profile.MAX_NEW_SEGMENTS",
        "admit": "components.hydraulics.plug_flow_profile.add_inflow"
        "(pieces, count, length, first, last, ambient, cooling)",
        "cooled": "components.hydraulics.plug_flow_profile.cooled_temp(temp, ambient, cooling)",
        "discharge": "components.hydraulics.plug_flow_profile.remove_outflow"
        "(pieces, count, distance)",
        "minmod": "components.hydraulics.plug_flow_profile.minmod",
        "read_profile": "components.hydraulics.plug_flow_profile.temp_and_integral"
        "(pieces, count, distance)",
        "rescale": "components.hydraulics.plug_flow_profile.rescale(pieces, count, factor, offset)",
        "thin_out": "components.hydraulics.plug_flow_profile.merge_segments(pieces, count, most)",
    },
    "trnpy.physics.pond": {
        "ICE_DENSITY": "physics.storage.ICE_DENSITY",
        "entering_share": "physics.storage.water_surface_transmittance",
        "ground_coefficient": "physics.storage.pond_ground_coefficient",
        "loss_through_ice": "physics.storage.loss_through_ice(bare, slope, thickness)",
        "mean_transmittance": "physics.storage.pond_transmittance",
    },
    "trnpy.physics.power_cycle": {
        "endoreversible_efficiency": "physics.electrical.endoreversible_efficiency"
    },
    "trnpy.physics.pv_thermal": {
        "Cells": "physics.collectors.PVTCells",
        "Course": "physics.collectors.FluidProfile",
        "Curve": "physics.collectors.GainCurve",
        "course_along": "physics.collectors.fluid_profile(curve, inlet, rate)",
        "mean_loss": "physics.collectors.mean_heat_loss(curve, course)",
        "with_load": "physics.collectors.gain_curve_at_load(tested, cells, drawn_in_test, drawn)",
    },
    "trnpy.physics.radiation": {
        "Radiation": "physics.solar.Irradiance",
        "clean_air_dni": "physics.solar.clean_air_dni",
        "complete": "physics.solar.complete_irradiance",
        "erbs_diffuse_fraction": "physics.solar.irradiance._erbs_diffuse_fraction",
        "spread": "physics.solar.disaggregate_irradiance(means, row_sun, sun, row, share)",
    },
    "trnpy.physics.receivers": {
        "Face": "physics.collectors.ReceiverSurface",
        "GLASS_CONDUCTIVITY": "physics.collectors.receiver_tubes._GLASS_CONDUCTIVITY",
        "GLASS_EMITTANCE": "physics.collectors.receiver_tubes._GLASS_EMITTANCE",
        "Tube": "physics.collectors.ReceiverTube",
        "face_gain": "physics.collectors.receiver_gain(face, absorbed, temp, spread)",
        "face_loss": "physics.collectors.receivers._surface_loss(face, temp, spread)",
        "glazed_tube": "physics.collectors.receiver_tube"
        "(diameter, glass_diameter, glass_thickness, emittance, gas)",
        "stream_loss": "physics.collectors.receiver_stream_loss(face, temp_in, rise, rate, weight)",
        "stream_rise": "physics.collectors.receiver_temperature_rise"
        "(face, absorbed, temp_in, rate, weight, most)",
        "tube_loss": "physics.collectors.receiver_tube_loss"
        "(tube, temp, absorbed, resistance, temp_air, temp_sky, wind)",
        "tube_wind_coefficient": "physics.collectors.tube_wind_coefficient",
        "wall_resistance": "physics.collectors.tube_wall_resistance"
        "(diameter, thickness, conductivity, film)",
    },
    "trnpy.physics.rooms": {
        "Outdoors": "physics.buildings.OutdoorConditions",
        "USUAL_FILM": "physics.buildings.INDOOR_FILM_COEFFICIENT",
        "black_radiation": "physics.heat_transfer.blackbody_radiation_coefficient",
        "doorway_flow": "physics.buildings.doorway_flow(area, height, temp, other)",
        "indoor_convection": "physics.buildings.indoor_convection(excess, upwards)",
        "light_shares": "physics.buildings.absorbed_light_fractions"
        "(hit, areas, absorptances, passed)",
        "outdoor_film": "physics.buildings.outdoor_film"
        "(outdoors, emittance, absorbed, conductance, temp_behind)",
        "star_factors": "physics.buildings.mrt_network_factors",
    },
    "trnpy.physics.segments": {
        "SLIVER": "components.storage.segments._NEGLIGIBLE_MASS",
        "cool": "components.storage.segments.remove_heat(shares, temps, first, last, heat, fading)",
        "cut": "components.storage.segments.split_at_depth(shares, temps, count, total, depth)",
        "insert": "components.storage.segments.insert(shares, temps, count, index, share, temp)",
        "matching_index": "components.storage.segments.seeking_inlet_index",
        "mean_temp": "components.storage.segments.zone_temp(shares, temps, count, depth, zone)",
        "mix_inversions": "components.storage.segments.mix_inversions(shares, temps, count)",
        "spread_evenly": "components.storage.segments.average_over_zones"
        "(shares, temps, count, zones)",
        "thin_out": "components.storage.segments.merge_segments(shares, temps, count, most)",
        "withdraw": "components.storage.segments.withdraw"
        "(shares, temps, count, first, zone, share, heat)",
    },
    "trnpy.physics.series": {
        "DAYS": "physics.weather.hourly_year.YEAR_DAYS",
        "HOURS": "physics.weather.hourly_year.YEAR_HOURS",
        "MONTH_DAYS": "physics.weather.MONTH_DAYS",
        "MONTH_HOURS": "physics.weather.hourly_year._MONTH_HOURS",
        "autoregressive": "physics.weather.hourly_year.autoregressive_series(chances, persistence)",
        "monthly_means": "physics.weather.monthly_means",
        "monthly_means_of_instants": "physics.weather.hourly_year.monthly_means_of_instants",
        "scale_months": "physics.weather.scale_to_monthly_means(shape, ceiling, means)",
        "scale_under": "physics.weather.scale_to_total",
        "through_days": "physics.weather.interpolate_daily_values",
        "through_months": "physics.weather.hourly_year.interpolate_monthly_means",
        "uniforms": "physics.weather.hourly_year.uniform_series",
    },
    "trnpy.physics.shading": {
        "ground_shadow": "physics.solar.ground_shaded_fraction(spacing, zenith, aoi)",
        "hidden_beam": "physics.solar.horizon_shaded_fraction"
        "(azimuths, heights, sun, plane, latitude, interval)",
        "hidden_sky": "physics.solar.horizon_view_factor",
        "horizon_slices": "physics.solar.horizon_slices(azimuths, heights)",
        "row_shadow": "physics.solar.row_shaded_fraction(spacing, zenith, aoi)",
        "row_views": "physics.solar.row_view_factors(spacing, tilt)",
    },
    "trnpy.physics.sky": {
        "air_mass": "physics.solar.relative_air_mass",
        "hay_davies": "physics.solar.hay_davies_diffuse",
        "hdkr": "physics.solar.hdkr_diffuse",
        "perez": "physics.solar.perez_diffuse",
        "sky_view": "physics.solar.sky_view_factor",
    },
    "trnpy.physics.soil": {
        "SoilResponse": "physics.storage.SoilResponse",
        "soil_response": "physics.storage.soil_response",
    },
    "trnpy.physics.soil_mesh": {
        "Soil": "physics.storage.Soil",
        "assemble": "physics.storage.soil_mesh.assemble_soil_mesh",
    },
    "trnpy.physics.spectrum": {
        "STANDARD_AIR_MASS": "physics.pv.STANDARD_AIR_MASS",
        "absolute_air_mass": "physics.pv.absolute_air_mass",
        "air_mass_modifier": "physics.pv.air_mass_modifier(mass, coefficients)",
    },
    "trnpy.physics.still": {
        "Basin": "physics.collectors.StillBasin",
        "Outdoors": "physics.collectors.StillSurroundings",
        "cover_temperature": "physics.collectors.still_cover_temperature(basin, outdoors)",
        "from_cover": "physics.collectors.still_cover_loss(outdoors, temp_cover)",
        "to_cover": "physics.collectors.basin_to_cover_fluxes",
    },
    "trnpy.physics.storage_wall": {
        "gap_velocity": "physics.buildings.vented_gap_velocity"
        "(temp_gap, temp_room, height, section, vent_area)",
        "vented_convection": "physics.buildings.vented_gap_convection(closed, velocity)",
    },
    "trnpy.physics.stratification": {
        "exchange_between_layers": "components.storage.node_heat.exchange_between_nodes",
        "layer_at": "physics.storage.node_at_height(height, layers)",
        "matching_layer": "physics.storage.seeking_inlet_node",
        "sum_and_loss": "components.storage.node_heat.temp_sum_and_loss",
    },
    "trnpy.physics.sun": {
        "Orbit": "physics.solar.Orbit",
        "SOLAR_CONSTANT": "physics.solar.sun._SOLAR_CONSTANT",
        "SunInInterval": "physics.solar.SunInInterval",
        "orbit": "physics.solar.solar_orbit",
        "position": "physics.solar.sun._solar_position",
        "refraction": "physics.solar.sun._refraction(height, elevation)",
        "sun_in_interval": "physics.solar.sun_in_interval"
        "(latitude, sun, hour_angle, width, elevation)",
        "sunset_hour_angle": "physics.solar.sun._sunset_hour_angle",
    },
    "trnpy.physics.synthetic": {
        "DISTRIBUTIONS": "physics.weather.CLEARNESS_DISTRIBUTIONS",
        "LEAST_DIFFUSE": "physics.weather.MIN_DIFFUSE_FRACTION",
        "bendt_clearness": "physics.weather.synthetic_radiation._bendt_clearness",
        "clearness_deviation": "physics.weather.synthetic_radiation._clearness_deviation",
        "cloud_cover": "physics.weather.cloud_cover_from_beam",
        "expected_clearness": "physics.weather.synthetic_radiation._expected_clearness",
        "generate_ghi": "physics.weather.synthetic_ghi(sun, means, seed, distribution)",
        "gordon_reddy_clearness": "physics.weather.synthetic_radiation._gordon_reddy_clearness",
        "highest_clearness": "physics.weather.synthetic_radiation._max_clearness",
        "highest_ghi": "physics.weather.max_synthetic_ghi",
        "hourly_clearness": "physics.weather.synthetic_radiation._hourly_clearness"
        "(daily, cos_zenith, highest, chances)",
        "hourly_persistence": "physics.weather.synthetic_radiation._hourly_autocorrelation",
        "split": "physics.weather.decompose_ghi(sun, ghi, diffuse_means)",
        "twilight": "physics.weather.synthetic_radiation._twilight_ghi",
    },
    "trnpy.physics.synthetic_air": {
        "daily_course": "physics.weather.daily_temperature_profile",
        "daily_deviation": "physics.weather.daily_temperature_deviation(means)",
        "generate_temperature": "physics.weather.synthetic_temperature"
        "(means, deviations, swing, seed)",
        "humidity_course": "physics.weather.relative_humidity_profile(temp_air, swing)",
        "standard_pressure": "physics.weather.standard_pressure",
    },
    "trnpy.physics.tables": {
        "between_rows": "compat.retired.between_rows",
        "look_up": "compat.retired.look_up",
    },
    "trnpy.physics.thermosiphon": {
        "Tube": "physics.heat_transfer.TubeResistance",
        "driven_flow": "physics.heat_transfer.flow_from_pressure_drop(pressure, tubes, fittings)",
        "fittings_drop": "physics.heat_transfer.fittings_resistance"
        "(coefficient, diameter, density)",
        "friction_over_laminar": "physics.heat_transfer.tubes._friction_over_laminar",
        "tube": "physics.heat_transfer.tube_resistance",
    },
    "trnpy.physics.top_loss": {
        "Drops": "physics.heat_transfer.top_loss.DropFractions",
        "MOST_COVERS": "physics.heat_transfer.MAX_COVERS",
        "Network": "physics.heat_transfer.CoverNetwork",
        "Slope": "physics.heat_transfer.GapTiltTerms",
        "TopLoss": "physics.heat_transfer.TopLoss",
        "air_conductivity": "physics.heat_transfer.convection._air_conductivity",
        "first_drops": "physics.heat_transfer.initial_drop_fractions",
        "gap_convection": "physics.heat_transfer.gap_convection",
        "gap_nusselt": "compat.retired.gap_nusselt",
        "gap_rayleigh": "physics.heat_transfer.convection._gap_rayleigh",
        "radiant_temperature": "physics.heat_transfer.radiant_temperature",
        "radiation_coefficient": "physics.heat_transfer.radiation_coefficient"
        "(temp, other, emittance, facing)",
        "refine": "physics.heat_transfer.top_loss_iteration(network, temp_plate, temp_sink, drops)",
        "slope_of": "physics.heat_transfer.gap_tilt_terms",
        "top_loss": "physics.heat_transfer.solve_top_loss"
        "(temp_plate, temp_air, temp_sky, wind, tilt, covers, gap, emittance, "
        "cover_emittance)",
        "wind_coefficient": "physics.heat_transfer.wind_coefficient",
    },
    "trnpy.physics.two_diode": {
        "TwoDiodes": "physics.pv.TwoDiodeCircuit",
        "best_voltage": "physics.pv.two_diode_max_power_voltage(circuit, v_open)",
        "current_at": "physics.pv.two_diode_current(circuit, voltage, v_open)",
        "leakage": "physics.pv.two_diode._dark_current(circuit, junction)",
        "open_circuit_voltage": "physics.pv.two_diode_open_circuit_voltage",
        "power_flows": "physics.pv.two_diode_power_flows",
        "translate": "physics.pv.translate_two_diode"
        "(standard, alpha, band_gap, irradiance, temp_cell)",
    },
    "trnpy.physics.walls": {
        "Slab": "physics.buildings.WallLayer",
        "cell_count": "physics.buildings.layer_cell_count(slab, resolution)",
        "conduct": "physics.buildings.wall_conduction_rates"
        "(temp, capacities, links, outer, inner, rates)",
        "mesh": "physics.buildings.wall_mesh(slabs, resolution)",
    },
    "trnpy.physics.water": {
        "temp_and_ice": "physics.fluids.water_temperature_and_ice_mass(heat, mass, vessel)",
        "vaporisation_heat": "physics.fluids.vaporisation_heat",
    },
    "trnpy.physics.wet_surfaces": {
        "AirStream": "physics.hvac.MoistAirStream",
        "condensation": "physics.hvac.wet_surface_condensation(air, heat, transfer)",
        "fill_transfer": "physics.hvac.tower_fill_conductance",
        "wet_heat": "physics.hvac.wet_surface_heat(air, temp, rate, transfer, resistance)",
    },
    "trnpy.physics.wind": {
        "BETZ_LIMIT": "physics.electrical.BETZ_LIMIT",
        "STANDARD_DENSITY": "physics.electrical.STANDARD_AIR_DENSITY",
        "air_density": "physics.electrical.hub_air_density(temp, pressure, above)",
        "equivalent_speed": "physics.electrical.equivalent_wind_speed(speed, density, reference)",
        "shear_factor": "physics.electrical.wind_shear_factor(height, reference, exponent)",
        "wind_power": "physics.electrical.wind_power(speed, density, area)",
    },
    "trnpy.physics.windows": {
        "FILMS": "physics.buildings.TOTAL_FILM_RESISTANCE",
        "Light": "physics.buildings.GlazingOptics",
        "OUTER_FILM": "physics.buildings.OUTDOOR_FILM_RESISTANCE",
        "depth_for": "physics.buildings.pane_optical_depth",
        "g_value_range": "physics.buildings.g_value_range",
        "hemispherical": "physics.buildings.hemispherical_mean(values)",
        "light_through": "physics.buildings.glazing_optics(aoi, panes, depth)",
        "total_transmittance": "physics.buildings.total_solar_transmittance(light, u_value)",
    },
    "trnpy.weather.content": {"listed": "tabular.errors.format_lines"},
    "trnpy.weather.files": {"MAPPED": "weather.files.GENERIC_FORMAT"},
    "trnpy.weather.mapped": {"Description": "weather.TableDescription"},
    "trnpy.weather.plain": {"read_plain": "tabular.timeseries.fortran.read_fortran_column"},
    "trnpy.weather.quantities": {"NAMES": "weather.quantities.HEADINGS"},
    "trnpy.weather.series": {
        "Series": "tabular.timeseries.timed_column.TimedColumn",
        "read_series": "tabular.timeseries.timed_column.read_timed_column",
    },
    "trnpy.weather.table": {"Table": "weather.WeatherTable"},
    "trnpy.weather.tabular": {},
    "trnpy.weather.tabular.sources": {"Dialect": "tabular.Dialect"},
    "trnpy.weather.units": {"unit_conflict": "tabular.units.unit_conflict"},
}
