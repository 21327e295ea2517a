"""Root finding and interpolation that compiled methods can call."""

from trnpy.numerics.interpolation import interpolate, interpolate_2d, locate
from trnpy.numerics.roots import find_root

__all__ = ["find_root", "interpolate", "interpolate_2d", "locate"]
