import os

# The matrices are small, and threads only fight the other test processes for the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
