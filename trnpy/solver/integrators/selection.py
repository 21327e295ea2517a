"""Choosing the integrator that a deck names."""

from trnpy.solver.driver import KernelDriver
from trnpy.solver.integrators.auto import AutoIntegrator
from trnpy.solver.integrators.base import Integrator
from trnpy.solver.integrators.explicit import ExplicitIntegrator
from trnpy.solver.integrators.scipy_methods import ScipyIntegrator, stiff_method


def select_integrator(name: str, driver: KernelDriver) -> Integrator:
    """Return the integrator for a value of the setting `integrator`."""
    if name == "auto":
        stiff = ScipyIntegrator(driver, stiff_method(driver))
        return AutoIntegrator(driver, ExplicitIntegrator(driver), stiff)
    return ScipyIntegrator(driver, name)
