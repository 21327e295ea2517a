"""Old import paths, which keep working after a module or a name has moved.

Importing this package installs the hook in `importer`, which serves the table in `moved_names`.
`retired` holds functions that trnpy itself does not call, but a copy of a released component may.
"""

import sys

from trnpy.compat.importer import MovedNamesFinder

sys.meta_path.insert(0, MovedNamesFinder())
