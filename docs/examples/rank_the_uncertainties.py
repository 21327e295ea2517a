"""Find which of four uncertain values matters most to the yield of a PV roof."""

import trnpy

ranges = {
    "tilt": (25, 35),
    "azimuth": (165, 195),
    "array.soiling": (0, 6, "%"),
    "array.loss_fraction": (2, 4, "%"),
}
indices = trnpy.sensitivity("pv_grid", ranges, "ac_energy", count=32)
print(indices)

trnpy.plot_sensitivity(indices).figure.savefig("bars.png")
