"""Run every benchmark, or those named: `python tests/benchmarks [NAME]...`."""

import importlib
import subprocess
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1]))

NAMES = ["against_sam", "sweeps", "decks", "plain_python", "scaling", "stiff_and_large"]

if __name__ == "__main__":
    if set(sys.argv[1:]) - set(NAMES):
        sys.exit(f"The benchmarks are {', '.join(NAMES)}.")
    if len(names := sys.argv[1:] or NAMES) == 1:
        module = importlib.import_module(names[0])
        print(f"\n{module.__doc__}", flush=True)
        module.main()
    else:
        for name in names:  # apart, since a process inherits the peak of its parent's memory
            subprocess.run([sys.executable, Path(__file__).parent, name], check=True)
