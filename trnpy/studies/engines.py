"""Preparing the engine of each case of a study from what the case before it has left."""

import gc
from contextlib import suppress
from functools import cache

from trnpy.api.garbage import rare_garbage_collection
from trnpy.api.running import print_notice
from trnpy.component.analysis_cache import AnalysisCache, use_analysis_cache
from trnpy.deck.build.kept_components import KeptComponents
from trnpy.deck.build.steps import build_system
from trnpy.deck.deck import Deck
from trnpy.solver.assembly.forcing import ForcingSampler
from trnpy.solver.engine import Engine
from trnpy.solver.memory_need import memory_needs
from trnpy.solver.plan import Plan
from trnpy.solver.restart import RestartableEngine


class CaseEngines:
    """Gives each case an engine that runs exactly as that of `trnpy.run` would.

    Every case is checked in full. What it leaves unchanged is not set up or sampled again, and if
    only numbers differ, the last engine is restarted. An engine is valid until the next is made.

    Attributes:
        memory_need: The estimated bytes of the latest case's run.
    """

    def __init__(self) -> None:
        self.memory_need = 0.0
        self._findings: AnalysisCache = {}
        self._forget()

    def _forget(self) -> None:
        self._is_fresh = True
        self._components = KeptComponents()
        self._sampler = ForcingSampler()
        self._latest: RestartableEngine | None = None

    def engine_for(self, deck: Deck) -> Engine:
        """Return an engine at the start of a deck's run, or raise the deck's faults."""
        if not self._is_fresh:
            with suppress(MemoryError):
                return self._prepare(deck)
            self._forget()  # the case may fit without what the last one has left
            gc.collect()
        self._is_fresh = False
        return self._prepare(deck)

    def _prepare(self, deck: Deck) -> Engine:
        with use_analysis_cache(self._findings), rare_garbage_collection():
            system = build_system(deck, kept=self._components)
            sample = cache(self._sampler.sample)  # a user's `sample` must not run twice
            latest, self._latest = self._latest, None
            if latest is None or not latest.restart(system, sample):
                del latest  # so that two large engines never exist at once
                self.memory_need = sum(need.size for need in memory_needs(system))
                latest = RestartableEngine(Engine(Plan(system, print_notice, True, sample)))
        for method in latest.engine.methods.by_name.values():
            if not method.is_compiled:  # it may change any object that `setup` stored
                self._components.discard(method.component)
        self._latest = latest
        return latest.engine
