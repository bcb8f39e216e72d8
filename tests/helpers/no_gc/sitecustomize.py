"""With this folder on PYTHONPATH, a Python program never collects garbage, not even as it exits.

The AWS CLI and SAM then take a fifth to a half less time.
"""

import atexit
import gc

gc.disable()
atexit.register(gc.freeze)
