"""Write the API reference, docs/api.md and docs/api/, from the docstrings. Run it: python docs/build_api.py

Signatures and values are copied from the source text. Their `repr` would hold memory addresses, and would change
with the versions of Python and NumPy.
"""

import ast
import inspect
import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, is_dataclass
from functools import cache
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from textwrap import dedent
from types import ModuleType
from typing import Any

from hulltwist.model import Spec

DOCS = Path(__file__).parent
COMMAND = "python docs/build_api.py"
PACKAGES = (
    "core",
    "analytic",
    "geometry",
    "fem",
    "stability",
    "loads",
    "strength",
    "model",
    "design",
    "report",
    "validation",
)
"""A name that two of them export is written on the page of the first."""

KINDS: tuple[str, ...] = ("Functions", "Classes", "Modules", "Constants and types")
LISTS = {"Args": "Arguments", "Attributes": "Attributes", "Raises": "Raises"}
"""The sections of a docstring that hold `name: text` items, with their titles."""
PROSE = ("Returns", "Yields")
EXAMPLE = "Example"
SECTION_START = re.compile(rf"^({'|'.join([*LISTS, *PROSE, EXAMPLE])}):\n", re.MULTILINE)
WIDEST_SIGNATURE = 100
"""A longer one gets a line for each parameter, so that GitHub need not scroll it."""

INTRODUCTION = """\
Values are in SI base units (m, kg, N, Pa, s, rad) unless the text says otherwise, and a name that ends in `_deg` is in
degrees. x runs forward, y to port and z up; [Conventions](conventions.md) has the signs. Bad input raises
`HulltwistError`. For examples, see the [Python API](python.md)."""


@dataclass(frozen=True)
class Export:
    """A public name, and the package on whose page it is written."""

    name: str
    value: Any
    package: str

    @property
    def kind(self) -> str:
        """The heading that it stands under."""
        if inspect.ismodule(self.value):
            return "Modules"
        if inspect.isclass(self.value):
            return "Classes"
        return "Functions" if inspect.isfunction(inspect.unwrap(self.value)) else "Constants and types"


@cache
def exports(package: str) -> list[Export]:
    """The names in a package's `__all__`, in alphabetical order."""
    module = import_module(f"hulltwist.{package}")
    earlier = [export for other in PACKAGES[: PACKAGES.index(package)] for export in exports(other)]
    listed = []
    for name in sorted(module.__all__, key=lambda name: (name.lower(), name)):
        value = getattr(module, name)
        same = (export for export in earlier if export.name == name and export.value is value)
        listed.append(next(same, Export(name, value, package)))
    return listed


# Reading docstrings


def sections(docstring: str) -> dict[str, str]:
    """The parts of a Google-style docstring by their titles. The text outside them has the title ""."""
    opening, *rest = SECTION_START.split(docstring)
    parts = {"": opening}
    for title, text in zip(rest[::2], rest[1::2]):
        # A section ends at the first line that is not indented.
        body, *after = re.split(r"\n(?=\S)", text, maxsplit=1)
        parts[title] = dedent(body).strip()
        parts[""] = "\n\n".join([parts[""], *after])
    return parts


def items(section: str) -> dict[str, str]:
    """The `name: text` items of a section. An indented line continues the item above it."""
    split = (item.partition(":") for item in re.split(r"\n(?=\S)", section) if item)
    return {name: " ".join(text.split()) for name, _, text in split}


def prose(text: str) -> str:
    """Paragraphs on one line each. Outside `code`, what Markdown would take for markup is escaped."""
    paragraphs = [" ".join(paragraph.split()) for paragraph in re.split(r"\n\s*\n", text.strip())]
    pieces = re.split(r"(`[^`]*`)", "\n\n".join(paragraphs))
    pieces[::2] = [re.sub(r"[*$~\\]|<(?=\S)|(?<!\w)_", r"\\\g<0>", piece) for piece in pieces[::2]]
    return "".join(pieces)


def described(docstring: str) -> list[str]:
    """A docstring as blocks of Markdown."""
    blocks = []
    for title, text in sections(docstring).items():
        if title in LISTS:
            blocks.append(f"**{LISTS[title]}**")
            blocks.append("\n".join(f"- `{name}`: {prose(meaning)}" for name, meaning in items(text).items()))
        elif title == EXAMPLE:
            blocks += [f"**{title}**", f"```pycon\n{text}\n```"]
        else:
            blocks.append(f"**{title}:** {prose(text)}" if title else prose(text))
    return [block for block in blocks if block]


# Reading the source


@cache
def statements(module_name: str) -> list[ast.stmt]:
    """The top level of a module."""
    return ast.parse(inspect.getsource(sys.modules[module_name])).body


def definition(value: Any) -> Any:
    """The `def` or the `class` statement of a function or a class. Of overloads it is the last."""
    value = inspect.unwrap(value)
    # A released formula names the module that offers it, and a class's methods tell where it is really written.
    home = next(
        (
            each.__globals__["__name__"]
            for each in (value, getattr(value, "__post_init__", None))
            if inspect.isfunction(each)
        ),
        value.__module__,
    )
    return [node for node in statements(home) if getattr(node, "name", "") == value.__name__][-1]


def assignments(body: list[ast.stmt]) -> Iterator[tuple[str, Any, str]]:
    """Each name that a body assigns, with its statement and the docstring that follows it."""
    for node, following in pairwise([*body, ast.Pass()]):
        if not isinstance(node, ast.Assign | ast.AnnAssign):
            continue
        text = getattr(following.value, "value", "") if isinstance(following, ast.Expr) else ""
        target = node.targets[0] if isinstance(node, ast.Assign) else node.target
        for name in re.findall(r"\w+", ast.unparse(target)):
            yield name, node, inspect.cleandoc(text) if isinstance(text, str) else ""


def lineage(cls: type) -> list[ast.ClassDef]:
    """A class and those of its bases that are hulltwist's, the oldest first."""
    return [definition(base) for base in reversed(cls.__mro__) if base.__module__.startswith("hulltwist.")]


def fields(cls: type) -> dict[str, tuple[ast.AnnAssign, str]]:
    """The public fields of a class, each with its statement and its docstring."""
    return {
        name: (node, text)
        for base in lineage(cls)
        for name, node, text in assignments(base.body)
        if isinstance(node, ast.AnnAssign) and not name.startswith("_")
    }


def methods(cls: type) -> dict[str, ast.FunctionDef]:
    """The methods and properties that a class has from hulltwist."""
    return {node.name: node for base in lineage(cls) for node in base.body if isinstance(node, ast.FunctionDef)}


def annotation(node: ast.expr) -> str:
    """A type as it is written, without the quotes of a forward reference."""
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ast.unparse(node)


def parameter(name: str, kind: ast.expr | None, default: str | None) -> str:
    """As in a signature: `name: type = default`."""
    typed = f"{name}: {annotation(kind)}" if kind else name
    return typed if default is None else f"{typed} = {default}"


def function_parameters(function: ast.FunctionDef) -> list[str]:
    """All but `self` and `cls`."""
    arguments = function.args
    positional = [*arguments.posonlyargs, *arguments.args]
    defaults = [None] * (len(positional) - len(arguments.defaults)) + arguments.defaults

    def written(argument: ast.arg, default: ast.expr | None = None) -> str:
        return parameter(argument.arg, argument.annotation, ast.unparse(default) if default else None)

    listed = [written(*pair) for pair in zip(positional, defaults) if pair[0].arg not in ("self", "cls")]
    if arguments.vararg:
        listed.append(f"*{written(arguments.vararg)}")
    elif arguments.kwonlyargs:
        listed.append("*")
    listed += map(written, arguments.kwonlyargs, arguments.kw_defaults)
    if arguments.kwarg:
        listed.append(f"**{written(arguments.kwarg)}")
    return listed


def field_default(value: ast.expr | None) -> str | None:
    """The default of a field, which may stand inside `field(...)`."""
    if not (isinstance(value, ast.Call) and ast.unparse(value.func) == "field"):
        return ast.unparse(value) if value else None
    options = {keyword.arg: ast.unparse(keyword.value) for keyword in value.keywords}
    if "default_factory" in options:
        return f"{options['default_factory']}()"
    return options.get("default")


def class_parameters(cls: type) -> list[str]:
    """Those of its `__init__`, or else its fields."""
    if "__init__" in methods(cls):
        return function_parameters(methods(cls)["__init__"])
    accepted = inspect.signature(cls).parameters if is_dataclass(cls) else fields(cls)
    return [
        parameter(name, node.annotation, field_default(node.value))
        for name, (node, _) in fields(cls).items()
        if name in accepted
    ]


# Writing Markdown


def signature(name: str, parameters: list[str], returns: ast.expr | None = None, wrap: bool = True) -> str:
    """On one line, or with a line for each parameter."""
    result = f" -> {annotation(returns)}" if returns else ""
    line = f"{name}({', '.join(parameters)}){result}"
    if len(line) <= WIDEST_SIGNATURE or not wrap:
        return line
    return "\n".join([f"{name}(", *(f"    {text}," for text in parameters), f"){result}"])


def code(text: str) -> str:
    """A block of Python."""
    return f"```python\n{text}\n```"


def bullet(head: str, docstring: str) -> str:
    """An item of a list, with all its docstring indented under it."""
    text = "\n\n".join(described(docstring))
    return re.sub(r"\n(?=.)", "\n  ", f"- `{head}`: {text}" if text else f"- `{head}`")


def member(cls: type, node: ast.FunctionDef) -> str:
    """A property or a method, as an item of a list."""
    attribute = inspect.getattr_static(cls, node.name)
    if isinstance(attribute, classmethod | staticmethod):
        head = signature(f"{cls.__name__}.{node.name}", function_parameters(node), node.returns, wrap=False)
    elif callable(attribute):
        head = signature(node.name, function_parameters(node), node.returns, wrap=False)
    else:
        head = parameter(node.name, node.returns, None)
    return bullet(head, ast.get_docstring(node) or "")


def function_entry(name: str, function: Any) -> list[str]:
    """Its signature and its docstring."""
    node = definition(function)
    return [code(signature(name, function_parameters(node), node.returns)), *described(ast.get_docstring(node) or "")]


def class_entry(name: str, cls: type) -> list[str]:
    """A class with `Args:` shows how it is made. Any other is a result, and shows its fields."""
    docstring = ast.get_docstring(definition(cls)) or ""
    parts = sections(docstring)
    blocks = described(docstring)
    if issubclass(cls, Spec):
        keys = ", ".join(f"`{key}`" for key in cls.model_fields)
        if keys:
            blocks.append(f"**Keys**, as in the [model file](../model-file.md): {keys}.")
    elif "Args" in parts:
        blocks.insert(0, code(signature(name, class_parameters(cls))))
    elif fields(cls):
        # What `Attributes:` says of a field joins the list of them all.
        meanings = items(parts.get("Attributes", ""))
        listed = [
            bullet(parameter(field, node.annotation, None), meanings.pop(field, text))
            for field, (node, text) in fields(cls).items()
        ]
        listed += [bullet(attribute, text) for attribute, text in meanings.items()]
        blocks = [prose(parts[""]), "**Attributes**", "\n".join(listed)]
    public = [node for key, node in methods(cls).items() if key == "__call__" or not key.startswith("_")]
    if public:
        blocks += ["**Properties and methods**", "\n".join(member(cls, node) for node in public)]
    return blocks


def module_entry(name: str, module: ModuleType) -> list[str]:
    """Its docstring, and the public functions and classes that it defines."""
    blocks = described(inspect.getdoc(module) or "")
    defined = [node.name for node in statements(module.__name__) if isinstance(node, ast.FunctionDef | ast.ClassDef)]
    for key in getattr(module, "__all__", defined):
        value = getattr(module, key)
        if (inspect.isclass(value) or inspect.isfunction(value)) and not key.startswith("_"):
            entry = class_entry if inspect.isclass(value) else function_entry
            blocks += [f"#### `{name}.{key}`", *entry(key, value)]
    return blocks


def constant_entry(name: str, value: Any) -> list[str]:
    """Its assignment, from the module that makes it, and its docstring."""
    for module_name in sorted(sys.modules):
        if not (module_name.startswith("hulltwist.") and vars(sys.modules[module_name]).get(name) is value):
            continue
        # What a type checker cannot follow is assigned in the `else` of an `if TYPE_CHECKING`.
        body = [each for node in statements(module_name) for each in getattr(node, "orelse", None) or [node]]
        for assigned, node, text in assignments(body):
            if assigned == name:
                # As it is written, since ruff formats the code in Markdown too.
                source = ast.get_source_segment(inspect.getsource(sys.modules[module_name]), node)
                return [code(source or name), *described(text)]
    raise LookupError(f"no module of hulltwist assigns '{name}' at its top level")


ENTRIES: dict[str, Callable[[str, Any], list[str]]] = dict(
    zip(KINDS, (function_entry, class_entry, module_entry, constant_entry))
)


def own_exports(package: str) -> list[Export]:
    """Those that are written on the package's page, in the page's order."""
    own = [export for export in exports(package) if export.package == package]
    return sorted(own, key=lambda export: KINDS.index(export.kind))


def link(export: Export, folder: str = "") -> str:
    """To its heading. GitHub numbers the second of two headings that differ in letter case alone."""
    anchor = export.name.lower()
    alike = [other.name for other in own_exports(export.package) if other.name.lower() == anchor]
    if number := alike.index(export.name):
        anchor += f"-{number}"
    return f"[`{export.name}`]({folder}{export.package}.md#{anchor})"


def contents(package: str, folder: str = "") -> str:
    """A list of links to all that a package exports."""
    groups = {kind: [export for export in own_exports(package) if export.kind == kind] for kind in KINDS}
    groups["Also exported here"] = [export for export in exports(package) if export.package != package]
    return "\n".join(
        f"- **{title}:** {', '.join(link(export, folder) for export in group)}"
        for title, group in groups.items()
        if group
    )


def summary(package: str) -> str:
    """The package's own docstring."""
    return prose(inspect.getdoc(import_module(f"hulltwist.{package}")) or "")


def package_page(package: str) -> list[str]:
    """The blocks of one package's page."""
    note = f"Units are SI unless stated. This page of the [API reference](../api.md) is written by `{COMMAND}`."
    blocks = [f"# hulltwist.{package}", summary(package), note, contents(package)]
    for export in own_exports(package):
        if f"## {export.kind}" not in blocks:
            blocks.append(f"## {export.kind}")
        blocks += [f"### `{export.name}`", *ENTRIES[export.kind](export.name, export.value)]
    return blocks


def index_page() -> list[str]:
    """The blocks of the index."""
    blocks = ["# API reference", f"`{COMMAND}` writes these pages from the docstrings.", INTRODUCTION]
    for package in PACKAGES:
        blocks += [f"## [hulltwist.{package}](api/{package}.md)", summary(package), contents(package, "api/")]
    return blocks


def pages() -> dict[Path, str]:
    """The text of every page, by its file."""
    blocks = {DOCS / "api.md": index_page()}
    blocks |= {DOCS / "api" / f"{package}.md": package_page(package) for package in PACKAGES}
    return {path: "\n\n".join(page) + "\n" for path, page in blocks.items()}


def main() -> None:
    """Write the pages, each under a scratch name first."""
    for path, text in pages().items():
        path.parent.mkdir(exist_ok=True)
        scratch = path.with_suffix(".tmp")
        scratch.write_text(text, encoding="utf-8", newline="\n")
        scratch.replace(path)


if __name__ == "__main__":
    main()
