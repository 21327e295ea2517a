"""Weather, the sun, surfaces, shade and the ground.

Start at `source.WeatherSource`, the parent of `Weather` and of the generated years. It completes a
table in `prepared` and places the sun in `sun_processor`. `surface` then gives the irradiance on a
plane, and `shading` reduces it.
"""
