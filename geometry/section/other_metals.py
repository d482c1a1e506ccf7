"""Doubts of members that are described as another metal in part only."""

from collections.abc import Sequence

from ..material import ALUMINIUM, Material
from .drawing_checks import and_others
from .plate import Plate
from .scantling import Member, is_same_metal


def other_metal_warnings(plates: Sequence[Plate], members: Sequence[Member], material: Material) -> list[str]:
    """A warning for those of another modulus with the ship's density, and one for aluminium as stiff as steel."""
    unweighed, too_stiff = [], []
    for member in members:
        label = plates[member.plate].label if member.row is None else f"a stiffener of {plates[member.plate].label}"
        modulus = member.modulus(material)
        if not is_same_metal(modulus, material.youngs_modulus) and not any(made.density for made in member.makes):
            unweighed.append(f"{label} has a modulus of {modulus / 1e9:g} GPa")
        if ALUMINIUM.search(member.makes[0].grade) and is_same_metal(modulus, Material.youngs_modulus):
            too_stiff.append(f"{label} is of {member.makes[0].grade}")
    warnings = []
    if unweighed:
        warnings.append(
            f"{unweighed[0]}, but was weighed at the ship's {material.density:g} kg/m³"
            f"{and_others(len(unweighed), 'member')}. State its density"
        )
    if too_stiff:
        warnings.append(
            f"{too_stiff[0]}, but was solved with the modulus of steel{and_others(len(too_stiff), 'member')}. "
            "State its youngs_modulus and density"
        )
    return warnings
