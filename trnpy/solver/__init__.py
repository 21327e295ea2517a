"""The solver, which runs a checked system in time.

Start with `plan.py`, which holds what all runs of a system share, and `engine.py`, which is one
run. Each file or folder below imports only those above it:

- `kernel/`: the compiled code that evaluates any system, and the tables that it reads.
- `compiler/`: turns the methods of components, and the kernel itself, into machine code.
- `assembly/`: lays a system out as the kernel's memory and tables.
- `diagnostics/`: explains why a run failed.
- `driver.py`: sends commands from Python to the kernel.
- `specialization/`: compiles the kernel for one system, where a sweep repays that.
- `integrators/`: the methods of time integration, behind one interface.
- `dispatch.py`: the compiled entry point, which carries out those commands.
- `plan.py`, `engine.py` and `snapshot.py`.
- `restart.py`: runs an engine again for a system that differs only in numbers.
"""
