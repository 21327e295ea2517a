"""Helpers for the axes and labels of matplotlib plots."""

from typing import TYPE_CHECKING, Any, cast

from trnpy.errors import TrnpyError

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def new_axes(inches: tuple[float, float] = (7, 4.2)) -> "Axes":
    """Return axes in a new figure that pyplot shows."""
    from matplotlib import pyplot

    return pyplot.subplots(figsize=inches, layout="constrained")[1]


def axes_with_grid(given: "Axes | None") -> "Axes":
    """Return the given axes, or new ones, with a grid."""
    if given is not None and not hasattr(given, "set_axisbelow"):
        raise TrnpyError(f"'ax' is one matplotlib Axes, not a {type(given).__name__}.")
    axes = given or new_axes()
    axes.grid(alpha=0.3)
    axes.set_axisbelow(True)
    return axes


def show_dates(axes: "Axes", has_year: bool = True) -> None:
    """Put short dates on the x axis. The year is left out for a typical year."""
    from matplotlib import dates

    module = cast(Any, dates)
    locator = module.AutoDateLocator(minticks=4, maxticks=13)
    formatter = module.ConciseDateFormatter(locator)
    if not has_year:
        formatter.zero_formats[1:4] = ["%b", "%b", "%d %b"]
        formatter.offset_formats = ["", "", "%b", "", "%d %b", "%d %b %H:%M"]
    axes.xaxis.set_major_locator(locator)
    axes.xaxis.set_major_formatter(formatter)


def escape_mathtext(value: object) -> str:
    """Return a label in which matplotlib will not read text between dollar signs as a formula."""
    text = f"{value:g}" if isinstance(value, float) else getattr(value, "__name__", str(value))
    return text.replace("$", r"\$")
