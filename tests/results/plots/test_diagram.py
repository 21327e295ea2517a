"""What the diagram shows, and that it can be read."""

from itertools import combinations

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from parts import block

import trnpy
from trnpy.api.running import deck_outline
from trnpy.results.plots.diagram import draw_diagram, lay_out_diagram


def ends(links):
    return {(link["start"], link["end"]) for link in links}


def test_circuits_signals_and_the_loop_of_the_water_heater():
    links = deck_outline("water_heater", None)["links"]
    ring = ["glycol_pump", "pipe_up", "collector", "pipe_down", "exchanger"]
    glycol = set(zip(ring, [*ring[1:], ring[0]], strict=True))
    assert ends(link for link in links if link["circuit"] == 1) == glycol
    assert ends(link for link in links if link["in_loop"]) == glycol
    assert {link["circuit"] for link in links} == {0, 1, 2, 3}
    assert {link["circuit"] for link in links if "controller" in link.values()} == {0}


def test_a_circuit_through_states_is_no_loop_but_a_bypass_round_them_is():
    looped = [link for link in deck_outline("space_heating", None)["links"] if link["in_loop"]]
    assert {link["start"] for link in looped} == {"heating_pump", "house", "bypass", "joint"}


def test_two_classes_of_one_name_are_two_models():
    classes = [type("Room", (trnpy.Component,), {"__doc__": text}) for text in ("Old.", "New.")]
    found = deck_outline(trnpy.Deck().add("a", classes[0]).add("b", classes[1]), None)
    assert [found["models"][box["type"]]["summary"] for box in found["boxes"]] == ["Old.", "New."]


def two_heaters():
    heater = trnpy.load("water_heater")
    deck = trnpy.Deck().add("east", heater).add("west", heater, area=3)
    return deck.add("hall", "SpaceLoad", ua=50, temp_air="east.weather.temp_air", temp_room=20)


@pytest.mark.parametrize("deck", [two_heaters(), "block_of_flats"], ids=["heaters", "flats"])
def test_no_two_texts_overlap_at_about_30_components(deck):
    layout = lay_out_diagram(deck_outline(deck, None))
    figure = Figure(layout.inches)
    texts = draw_diagram(layout, figure.add_axes((0, 0, 1, 1))).texts
    FigureCanvasAgg(figure).draw()
    boxes = [text.get_window_extent().padded(-1) for text in texts]
    assert len(layout.boxes) > 20 and min(text.get_fontsize() for text in texts) > 7
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))
    assert all(figure.bbox.contains(*box.p0) and figure.bbox.contains(*box.p1) for box in boxes)


def test_closed_subsystems_are_a_box_each():
    axes = trnpy.plot_graph("block_of_flats", expand=False, ax=Figure().subplots())
    words = [text.get_text() for text in axes.texts]
    assert (words.count("4 components"), "cylinder" in words) == (3, False)


def test_too_many_boxes_are_refused():
    deck = trnpy.Deck(components={f"b{number}": block() for number in range(201)})
    with pytest.raises(trnpy.TrnpyError, match="the limit is 200"):
        trnpy.plot_graph(deck)
