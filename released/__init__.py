"""Names that an earlier release offered in another place or form. Nothing new uses them.

Each module here is named after the package that still offers them, and only that package's `__init__` imports it.
"""
