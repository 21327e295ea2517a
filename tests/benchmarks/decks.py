"""A warm year of each deck with a solar fraction, over that of the water heater."""

from functools import partial

from timing import in_turns

import trnpy
from trnpy.deck.model import installed_decks

ROUNDS = 5


def main():
    peer = partial(trnpy.run, "water_heater")
    peer()
    for name in installed_decks():
        if "solar_fraction" in trnpy.load(name).report:
            result = trnpy.run(name)
            years = (result.layers.index[-1] - result.layers.index[0]).days // 365
            if years:
                ratio = in_turns(partial(trnpy.run, name), peer, ROUNDS)[1] / years
                print(f"{name}: {ratio:.1f}", flush=True)
