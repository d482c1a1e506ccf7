"""A package lists its public names once, as `from .module import name as name`."""

from types import ModuleType


def exported(namespace: dict[str, object], *modules: str) -> list[str]:
    """The `__all__` of a package: all that its `__init__` imports, but of its modules only those that are named."""
    imported = [name for name, value in namespace.items() if not (isinstance(value, ModuleType) or value is exported)]
    return sorted([*modules, *(name for name in imported if not name.startswith("_"))])
