"""Python's own settings while a collection is open, so that the interface keeps answering."""

from __future__ import annotations

import gc
import sys
from contextlib import ExitStack

#: Seconds for which another thread may keep Python. The interface waits so long after each call
#: into QGIS or numpy: with Python's own 5 ms, one zoom would take a second.
_SWITCH_INTERVAL = 0.0001
#: A search of all objects for cycles stops every thread, with 5000 scans for 0.15 s, and Python
#: would start several in each run. Short-lived cycles are found as soon as ever.
_RARER_FULL_SEARCHES = 100


def favour_the_interface() -> ExitStack:
    """Closing the result restores the settings."""
    undo, (young, middle, old) = ExitStack(), gc.get_threshold()
    undo.callback(sys.setswitchinterval, sys.getswitchinterval())
    undo.callback(gc.set_threshold, young, middle, old)
    sys.setswitchinterval(_SWITCH_INTERVAL)
    gc.set_threshold(young, middle, old * _RARER_FULL_SEARCHES)
    return undo
