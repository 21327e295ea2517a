"""Choosing the integrator that a deck names."""

from trnpy.solver.compiler.machine_code import Compiler
from trnpy.solver.driver import KernelDriver
from trnpy.solver.integrators.auto import AutoIntegrator
from trnpy.solver.integrators.base import Integrator


def select_integrator(name: str, driver: KernelDriver, compiler: Compiler) -> Integrator:
    """Return the integrator for a value of the setting `integrator`."""
    # The other methods are imported on demand, because scipy is slow to import.
    if name == "auto" or (name == "implicit" and not len(driver.kernel.equations.states)):
        return AutoIntegrator(driver, compiler)
    if name == "implicit":
        from trnpy.solver.integrators.implicit.integrator import ImplicitIntegrator

        return ImplicitIntegrator(driver, compiler)
    from trnpy.solver.integrators.scipy_methods import ScipyIntegrator

    return ScipyIntegrator(driver, name)
