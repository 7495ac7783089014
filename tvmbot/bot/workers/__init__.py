"""Worker processes, which do all calculating and drawing.

The main process imports only `jobs` and `pool`, so it never loads the calculator, matplotlib,
SciPy or openpyxl, and no question can hold its event loop.
"""
