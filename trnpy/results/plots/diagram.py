"""The drawing of a system. Graphviz places the boxes and lines, and matplotlib draws them."""

import io
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Final

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import FancyBboxPatch, PathPatch, Polygon
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from trnpy.errors import TrnpyError
from trnpy.results.outline import Box, Link, Outline

MAX_BOXES: Final = 200
_CIRCUIT_COLOURS = ("#d1495b", "#00798c", "#3a6ec0", "#6a994e", "#8e5ea2", "#9c6644")
_INK, _GREY, _FAINT, _HALO = "#1f2933", "#616e7c", "#b4bcc6", "#ffe28a"
_FILLS = {"plant": "#ffffff", "control": "#eef1f5", "forcing": "#fdf6e3"}
_MAX_EXPANDED = 40  # components
_MAX_FAN_OUT = 5  # lines from one forcing; more are replaced by a note in each box
_MAX_PIXELS = 8000  # pixels
_MARGIN, _LEGEND, _LEGEND_ENTRY = 12.0, 26.0, 52.0  # points

Point = tuple[float, float]


@dataclass(frozen=True)
class Layout:
    """A Graphviz graph with its places in points, and what each node and edge stands for."""

    graph: Any
    boxes: dict[str, tuple[list[str], str]]  # lines of text, and the fill
    links: list[Link]
    frames: list[tuple[str, Any]]
    size: Point

    @property
    def inches(self) -> Point:
        """The size of the figure at which the text has its natural size."""
        return self.size[0] / 72, self.size[1] / 72


def lay_out_diagram(outline: Outline, expand: bool | None = None) -> Layout:
    """Place the boxes and lines. Each subsystem is one box unless it is expanded."""
    import pygraphviz

    boxes, links = outline["boxes"], outline["links"]
    if expand is False or (expand is None and len(boxes) > _MAX_EXPANDED):
        boxes, links = _collapsed(boxes, links)
    if len(boxes) > MAX_BOXES:
        raise TrnpyError(
            f"the diagram would have {len(boxes):,} boxes, and the limit is {MAX_BOXES}. "
            "Group the components into subsystems, and leave those closed."
        )
    texts, links = _texts(boxes, links)
    graph = pygraphviz.AGraph(directed=True, strict=False, rankdir="LR", nodesep=0.22, ranksep=0.22)
    graph.graph_attr.update(fontsize=10, labeljust="l", nslimit=20, mclimit=4)
    frames: dict[str, Any] = {"": graph}
    for name, (lines, _) in texts.items():
        width = max(_width(lines[0], 10, "bold"), *(_width(line, 8) for line in lines[1:])) + 16
        size = {"width": width / 72, "height": (11 * len(lines) + 11) / 72}
        _frame(name.rpartition(".")[0], frames).add_node(name, shape="box", label="", **size)
    for number, link in enumerate(links):
        label = _label(link)
        graph.add_edge(link["start"], link["end"], str(number), weight=8 if link["circuit"] else 1)
        room = {"label": _spacer(_width(label, 7.5) + 4, 10)} if label else {}
        graph.get_edge(link["start"], link["end"], str(number)).attr.update(arrowsize=0.7, **room)
    graph.layout("dot")
    *_, width, height = map(float, graph.graph_attr["bb"].split(","))
    legend = sum(_LEGEND_ENTRY + _width(entry[0], 8) for entry in _legend(links))
    whole = max(width, legend) + 2 * _MARGIN, height + 2 * _MARGIN + _LEGEND
    return Layout(graph, texts, links, list(frames.items())[1:], whole)


def draw_diagram(layout: Layout, axes: Axes) -> Axes:
    """Draw a layout, with text and lines scaled to the present size of the axes."""
    (width, height), extent = layout.size, axes.get_position(original=True)
    inches = [pixels / axes.figure.dpi for pixels in axes.figure.bbox.size]
    scale = 72 * min(inches[0] * extent.width / width, inches[1] * extent.height / height)
    if axes.figure.get_layout_engine() and len(axes.figure.axes) == 1:
        scale = 72 * min(inches[0] / width, inches[1] / height)  # they will fill the figure
    pen = _Pen(axes, float(scale))
    axes.set(xlim=(-_MARGIN, width - _MARGIN), aspect="equal")
    axes.set_ylim(-_MARGIN - _LEGEND, height - _MARGIN - _LEGEND)
    axes.set_axis_off()
    for name, frame in layout.frames:
        left, bottom, right, top = map(float, frame.graph_attr["bb"].split(","))
        pen.box(left, bottom, right - left, top - bottom, "#f7f9fb", _FAINT, 0)
        pen.text((left + 8, top - 11), name.rpartition(".")[2], 9, _GREY, "bold", "left")
    for number, link in enumerate(layout.links):
        edge = layout.graph.get_edge(link["start"], link["end"], str(number))
        tip, *points = map(_point, edge.attr["pos"].removeprefix("e,").split())
        is_data = layout.boxes[link["start"]][1] == _FILLS["forcing"]
        colour = pen.line(points, tip, link["circuit"], is_data, link["in_loop"])
        if label := _label(link):
            pen.text(_point(edge.attr["lp"]), label, 7.5, _GREY if is_data else colour)
    for name, (lines, fill) in layout.boxes.items():
        node = layout.graph.get_node(name)
        (x, y), wide, high = (
            _point(node.attr["pos"]),
            *(72 * float(node.attr[each]) for each in ("width", "height")),
        )
        pen.box(x - wide / 2, y - high / 2, wide, high, fill, _GREY, 3)
        top = y + 5.5 * (len(lines) - 1)
        pen.text((x, top), lines[0], 10, _INK, "bold")
        for row, line in enumerate(lines[1:], 1):
            pen.text((x, top - 11 * row), line, 8, _GREY)
    x, y = 0.0, -_LEGEND
    for label, circuit, is_data, in_loop in _legend(layout.links):
        pen.line([(x, y), (x, y), (x + 24, y), (x + 24, y)], (x + 31, y), circuit, is_data, in_loop)
        pen.text((x + 36, y), label, 8, _GREY, align="left")
        x += _LEGEND_ENTRY + _width(label, 8)
    return axes


def render_diagram(layout: Layout, kind: str) -> bytes:
    """Render a layout as an "svg", "png" or "pdf" file."""
    figure, content = Figure(layout.inches), io.BytesIO()
    draw_diagram(layout, figure.add_axes((0, 0, 1, 1)))
    metadata = {"Date": None, "Creator": None, "Type": None, "Format": None}
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "trnpy", "savefig.bbox": None}):
        dpi = min(150, _MAX_PIXELS / max(layout.inches))
        figure.savefig(content, format=kind, dpi=dpi, metadata=metadata if kind == "svg" else None)
    return content.getvalue()


def circuit_colour(number: int) -> str:
    """Return the colour of a circuit. Colours repeat if there are many circuits."""
    return _CIRCUIT_COLOURS[(number - 1) % len(_CIRCUIT_COLOURS)]


class _Pen:
    def __init__(self, axes: Axes, scale: float) -> None:
        self.axes, self.scale = axes, scale

    def text(
        self,
        at: Point,
        text: str,
        size: float,
        colour: str,
        weight: str = "normal",
        align: str = "center",
    ) -> None:
        font = {"size": size * self.scale, "weight": weight, "family": "sans-serif"}
        self.axes.text(
            *at, text, font, color=colour, ha=align, va="center", parse_math=False, zorder=4
        )

    def box(
        self, x: float, y: float, wide: float, high: float, fill: str, edge: str, layer: int
    ) -> None:
        shape = FancyBboxPatch((x, y), wide, high, "round,pad=0,rounding_size=4", zorder=layer)
        shape.set(facecolor=fill, edgecolor=edge, linewidth=0.8 * self.scale)
        self.axes.add_patch(shape)

    def line(self, points: list[Point], tip: Point, circuit: int, is_data: bool, halo: bool) -> str:
        colour, width, style = (_FAINT, 0.9, "-") if is_data else (_GREY, 1.0, "--")
        if circuit:
            colour, width, style = circuit_colour(circuit), 2.2, "-"
        path = Path(points, [Path.MOVETO, *[Path.CURVE4] * (len(points) - 1)])
        if halo:
            self.axes.add_patch(PathPatch(path, fill=False, color=_HALO, lw=8 * self.scale))
        curve = PathPatch(path, fill=False, color=colour, lw=width * self.scale, ls=style, zorder=2)
        self.axes.add_patch(curve)
        (x, y), spread = points[-1], 0.55 if circuit else 0.38
        dx, dy = spread * (tip[1] - y), spread * (x - tip[0])
        head = Polygon([tip, (x + dx, y + dy), (x - dx, y - dy)], color=colour, lw=0, zorder=2)
        self.axes.add_patch(head)
        return colour


def _legend(links: list[Link]) -> list[tuple[str, int, bool, bool]]:
    """Return each label of the legend, with the style of its line."""
    circuits = sorted({link["circuit"] for link in links} - {0})
    entries = [(f"circuit {number}", number, False, False) for number in circuits]
    if len(circuits) > len(_CIRCUIT_COLOURS):
        entries = [("fluid circuits, a colour each", 1, False, False)]
    entries += [("signal", 0, False, False), ("weather or data", 0, True, False)]
    return entries + [("algebraic loop", 0, True, True)] * any(link["in_loop"] for link in links)


def _collapsed(boxes: list[Box], links: list[Link]) -> tuple[list[Box], list[Link]]:
    def top(name: str) -> str:
        return name.partition(".")[0]

    counts = Counter(top(box["name"]) for box in boxes)
    closed = {
        name: Box(name=name, type=f"{count} components", is_forcing=False, values={})
        for name, count in counts.items()
    }
    closed |= {box["name"]: box for box in boxes if box["name"] in counts}
    merged: dict[object, Link] = {}
    for number, link in enumerate(links):
        start, end, names = top(link["start"]), top(link["end"]), link["names"]
        if start == end != link["start"]:
            continue
        if link["circuit"]:
            names = [names[0] * (start == link["start"]), names[1] * (end == link["end"])]
        new = Link(start=start, end=end, names=[], circuit=link["circuit"], in_loop=False)
        kept = merged.setdefault(number if link["circuit"] else (start, end), new)
        kept["names"] += [name for name in names if name not in kept["names"]]
        kept["in_loop"] |= link["in_loop"]
    return list(closed.values()), list(merged.values())


def _texts(
    boxes: list[Box], links: list[Link]
) -> tuple[dict[str, tuple[list[str], str]], list[Link]]:
    """Return the text and fill of each box, and the links that are left to draw."""
    piped = {link[side] for link in links if link["circuit"] for side in ("start", "end")}
    forcings = {box["name"] for box in boxes if box["is_forcing"]}
    fans = Counter(link["start"] for link in links if link["start"] in forcings)
    noted = [link for link in links if fans[link["start"]] > _MAX_FAN_OUT]
    texts = {}
    for box in boxes:
        name = box["name"]
        lines = [name.rpartition(".")[2], box["type"]]
        if sources := [link["start"] for link in noted if link["end"] == name]:
            lines.append("reads " + ", ".join(sources))
        kind = "forcing" if name in forcings else "plant" if name in piped else "control"
        texts[name] = lines, _FILLS[kind]
    # On the lines from a forcing, names would say little and take much room.
    drawn = [link for link in links if link not in noted]
    return texts, [k | {"names": []} if k["start"] in forcings else k for k in drawn]


def _frame(name: str, frames: dict[str, Any]) -> Any:
    if name not in frames:
        outer, _, local = name.rpartition(".")
        room = _spacer(_width(local, 9, "bold"), 10)
        frames[name] = _frame(outer, frames).add_subgraph(name=f"cluster {name}", label=room)
    return frames[name]


def _label(link: Link) -> str:
    names = [name for name in link["names"] if name]
    if link["circuit"]:
        return " → ".join(names)
    return ", ".join(names) if len(names) <= 2 else f"{len(names)} signals"


def _spacer(width: float, height: float) -> str:
    """Return an empty label that reserves room, so that the layout needs no fonts."""
    size = f'fixedsize="true" width="{width:.0f}" height="{height:.0f}"'
    return f'<<table border="0" cellpadding="0" cellspacing="0" {size}><tr><td></td></tr></table>>'


@lru_cache(maxsize=4096)
def _width(text: str, size: float, weight: str = "normal") -> float:
    font = FontProperties(family="DejaVu Sans", size=size, weight=weight)
    return float(text_to_path.get_text_width_height_descent(text, font, ismath=False)[0])


def _point(text: str) -> Point:
    x, y = map(float, text.split(","))
    return x, y
