"""A warm year of each deck that has one, over that of the water heater."""

from functools import partial

from timing import in_turns

import trnpy
from trnpy.deck.io.reader import installed_decks

ROUNDS = 5


def main():
    peer = partial(trnpy.run, "water_heater")
    peer()
    for name in installed_decks():
        result = trnpy.run(name)
        if years := (result.layers.index[-1] - result.layers.index[0]).days // 365:
            ratio = in_turns(partial(trnpy.run, name), peer, ROUNDS)[1] / years
            print(f"{name}: {ratio:.1f}", flush=True)
