"""Invented ships of four types from a seed, half of them with one weak part; and other ways to draw the same ship."""

import random
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from hulltwist.analytic import solve_bredt
from hulltwist.core import HulltwistError
from hulltwist.design import Model
from hulltwist.geometry import Plate, Section, Stiffener
from hulltwist.geometry.section.nearby import PointTree

YIELDS = {"A": 235e6, "AH32": 315e6, "AH36": 355e6}
MM = 1e-3


@dataclass(frozen=True)
class Drawing:
    """A ship with all her plates, and the other keys of her model. `moment` is the largest, hogging positive."""

    name: str
    plates: tuple[Plate, ...]
    grade: str
    span: float
    moment: float
    finish: dict
    girder: dict
    loads: dict
    as_segment: bool = False

    @property
    def section(self) -> Section:
        """Built anew."""
        return Section(self.plates, **self.finish)

    @property
    def model(self) -> Model:
        """For `analyse`."""
        length = self.girder["length"]
        segments = [{"x": [0.31 * length, 0.66 * length], "section": self.section}] * self.as_segment
        girder = self.girder | {"segments": segments}
        return Model(section=self.section, material={"grade": self.grade}, girder=girder, loads=self.loads)


class Yard:
    """Draws the port half of a section, with scantlings that suit its size."""

    def __init__(self, dice: random.Random) -> None:
        self.dice = dice
        self.half, self.spacing = round(dice.uniform(4, 7), 1), dice.uniform(0.6, 0.8)
        self.depth = round(self.half * dice.uniform(1.0, 1.4), 1)
        self.span = dice.choice([1.8, 2.1, 2.4, 2.8, 3.2])

    def plate(self, name: str, start: tuple, end: tuple, side: str = "", extra: float = 0, **keys: float) -> Plate:
        """With stiffeners on a side, evenly spaced."""
        plate = Plate(start, end, (self.dice.randint(11, 16) + extra) * MM, name, **keys)
        count = round(plate.length / self.spacing)
        if not side or count < 2:
            return plate
        at = tuple(plate.length * place / count for place in range(1, count))
        return replace(plate, stiffeners=(Stiffener(self.profile(), at=at, side=side),))

    def profile(self) -> str:
        """One that is about a twelfth of the span high."""
        height = round(self.span * self.dice.uniform(7, 10)) * 10
        web, flange = max(height // 28, 8), max(height // 3, 70)
        flanged = f"{height}x{web}+{flange}x{web + 4}"
        return self.dice.choice([f"FB {height - 30}x{height // 13}", f"T {flanged}", f"L {flanged}"])

    def coaming(self, y: float) -> list[Plate]:
        """With a wide top."""
        top = self.depth + round(self.dice.uniform(0.6, 1.0), 2)
        web = self.plate("coaming", (y, self.depth), (y, top), extra=4)
        return [web, self.plate("coaming top", (y, top), (y + 0.2, top), extra=10)]

    def double_hull(self) -> list[Plate]:
        """An open ship with a double bottom and a double side."""
        half, depth, inner = self.half, self.depth, self.half - 1.3
        return [
            self.plate("bottom", (0, 0), (inner, 0), "left"),
            self.plate("bilge", (inner, 0), (half, 0), "left"),
            self.plate("inner bottom", (0, 1.1), (inner, 1.1), "right"),
            self.plate("girder", (0, 0), (0, 1.1), extra=2),
            self.plate("wing girder", (inner, 0), (inner, 1.1), extra=2),
            self.plate("side", (half, 0), (half, depth), "left"),
            self.plate("inner side", (inner, 1.1), (inner, depth), "right"),
            self.plate("deck", (half, depth), (inner, depth), "left", extra=10),
            *self.coaming(inner),
        ]

    def tanker(self) -> list[Plate]:
        """A single hull with a round bilge, and a cambered deck with girders."""
        half, depth, y = self.half, self.depth, round(self.half / 2, 1)
        return [
            self.plate("keelson", (0, 0), (0, 0.2), extra=6),
            self.plate("carling", (0, depth + 0.15), (0, depth - 0.05), extra=6),
            self.plate("bottom", (0, 0), (half - 0.8, 0), "left"),
            self.plate("bilge", (half - 0.8, 0), (half, 0.8), extra=3, radius=0.8),
            self.plate("side", (half, 0.8), (half, depth), "left"),
            self.plate("deck", (half, depth), (y, depth + 0.15), "left"),
            self.plate("middle deck", (y, depth + 0.15), (0, depth + 0.15), "left"),
            self.plate("girder", (y, depth + 0.15), (y, depth - 0.75), extra=2),
            self.plate("face plate", (y - 0.14, depth - 0.75), (y + 0.14, depth - 0.75), extra=8),
        ]

    def coaster(self) -> list[Plate]:
        """An open ship with a single side, which has frames of its own."""
        half, depth, edge = self.half, self.depth, self.half - 1.4
        return [
            self.plate("bottom", (0, 0), (half, 0), "left"),
            self.plate("inner bottom", (0, 1.0), (half, 1.0), "right"),
            self.plate("girder", (0, 0), (0, 1.0), extra=2),
            self.plate("bilge", (half, 0), (half, 1.0), extra=2),
            self.plate("side", (half, 1.0), (half, depth), extra=6),
            self.plate("deck", (half, depth), (edge, depth), "left", extra=10),
            *self.coaming(edge),
        ]

    def bulk_carrier(self) -> list[Plate]:
        """With hopper and topside tanks."""
        half, depth, edge = self.half, self.depth, round(self.half * 0.55, 1)
        return [
            self.plate("bottom", (0, 0), (half - 1.4, 0), "left"),
            self.plate("bilge", (half - 1.4, 0), (half, 0), "left"),
            self.plate("inner bottom", (0, 1.0), (half - 1.4, 1.0), "right"),
            self.plate("girder", (0, 0), (0, 1.0), extra=2),
            self.plate("wing girder", (half - 1.4, 0), (half - 1.4, 1.0), extra=2),
            self.plate("hopper", (half - 1.4, 1.0), (half, 2.1), "right"),
            self.plate("lower side", (half, 0), (half, 2.1), "left"),
            self.plate("side", (half, 2.1), (half, depth - 1.4), "left"),
            self.plate("sheer strake", (half, depth - 1.4), (half, depth), "left", extra=4),
            self.plate("topside", (half, depth - 1.4), (edge, depth - 0.5), "right"),
            self.plate("hatch side", (edge, depth - 0.5), (edge, depth), extra=4),
            self.plate("deck", (half, depth), (edge, depth), "left", extra=8),
        ]


TYPES = Yard.double_hull, Yard.tanker, Yard.coaster, Yard.bulk_carrier


def with_profile(profile: str) -> Callable[[Plate], Plate]:
    """Puts another profile on a plate."""
    return lambda plate: replace(
        plate, stiffeners=tuple(Stiffener(profile, at=row.at, side=row.side) for row in plate.stiffeners)
    )


def narrowed(plate: Plate) -> Plate:
    """A top or a face plate of 45 mm, which still meets its web."""
    along = (np.array(plate.end) - plate.start) / plate.length
    start = np.array(plate.start) + (plate.length / 2 - 0.0225) * along * plate.name.startswith("face")
    return replace(plate, start=tuple(start), end=tuple(start + 0.045 * along), thickness=10 * MM)


WEAK_PARTS: dict[str, tuple[tuple[str, ...], Callable[[Plate], Plate]]] = {
    "small stiffeners": (("bottom", "deck"), with_profile("FB 70x8")),
    "deep flat bars": (("bottom", "deck"), with_profile("FB 260x6")),
    "thin webs": (("bottom", "deck"), with_profile("T 280x3+100x12")),
    "narrow flanges": (("bottom", "deck"), with_profile("T 280x6+30x8")),
    "thin plate": (("bottom", "deck", "girder", "coaming"), lambda plate: replace(plate, thickness=6 * MM)),
    "small lip": (("coaming top", "face plate"), narrowed),
}
"""The plates that each may be in, and what it does to one. It is put on the port side alone."""


def generated_ship(seed: int) -> Drawing:
    """Her moment brings the deck or the keel to between 30 and 65 % of yield. An odd seed has a weak part."""
    dice = random.Random(seed)
    while True:
        # Now and then two stiffeners collide in a corner. The dice are then thrown again.
        with suppress(HulltwistError):
            ship = _drawn(seed, dice)
            _ = ship.section.plated_over
            return ship


def _drawn(seed: int, dice: random.Random) -> Drawing:
    yard, kind = Yard(dice), TYPES[seed // 2 % len(TYPES)]
    plates, grade = list(Section(kind(yard), mirror=True).plates), dice.choice(list(YIELDS))
    name, sense = f"{seed}: {kind.__name__.replace('_', ' ')}", dice.choice([-1, 1])
    if seed % 2:
        choices = [
            (weakness, index)
            for weakness, (names, _) in WEAK_PARTS.items()
            for index, plate in enumerate(plates)
            if plate.name.removesuffix(" port") in names
        ]
        weakness, index = dice.choice(choices)
        plates[index] = WEAK_PARTS[weakness][1](plates[index])
        name += f", {weakness} in {plates[index].name}"
        sense = 1 if plates[index].start[1] < yard.depth / 2 else -1  # So that it is in compression.
    moment = sense * dice.uniform(0.3, 0.65) * YIELDS[grade]
    moment /= np.abs(solve_bredt(Section(plates)).unit_bending_stress[:, 1]).max()

    length = yard.span * 30
    girder: dict = {"length": length, "frames": [{"spacing": yard.span}], "stations": 31}
    girder["bulkheads"] = [{"x": [0, length / 5, length / 2, 4 * length / 5, length], "thickness": 10 * MM}]
    finish: dict = {"corrosion_addition": dice.choice([0, 0, 1.5 * MM])}
    if kind is not Yard.tanker:
        girder["hatches"] = [(length / 5, 4 * length / 5)]
        finish |= {"cover_thickness": 16 * MM, "cover_stiffeners": [Stiffener(yard.profile(), spacing=yard.spacing)]}
    if kind is Yard.coaster:
        girder["frames"].append({"spacing": yard.span / 4, "plates": ["side"]})
    shares = np.linspace(0, 1, 81)
    loads = {"vertical_bending": np.column_stack([shares * length, moment * np.sin(np.pi * shares) ** 2]).tolist()}
    loads["torque"] = abs(moment) * dice.uniform(0, 0.01)
    return Drawing(name, tuple(plates), grade, yard.span, moment, finish, girder, loads)


def in_strakes(ship: Drawing) -> Drawing:
    """Every plate in two."""
    plates = []
    for plate in ship.plates:
        cut = 0.437 * plate.length
        middle = tuple(plate.along(np.array([0.437]))[0][0])
        for start, end, low, high in ((plate.start, middle, 0, cut), (middle, plate.end, cut, plate.length)):
            places = [(row, tuple(at - low for at in row.at if low <= at < high)) for row in plate.stiffeners]
            rows = tuple(replace(row, at=at) for row, at in places if at)
            bulge = np.tan(plate.sweep * (high - low) / plate.length / 4)
            plates.append(replace(plate, start=start, end=end, bulge=bulge, stiffeners=rows))
    return replace(ship, plates=tuple(plates))


def with_stiffeners_as_plates(ship: Drawing) -> Drawing:
    """Each web and flange is a plate of its own."""
    plates = [replace(plate, stiffeners=()) for plate in ship.plates]
    for plate in ship.plates:
        for row in plate.stiffeners:
            lines, thickness = plate.stiffener_lines(row, PointTree(np.zeros((1, 2))))
            plates += [Plate(tuple(a), tuple(b), t, "bar") for (a, b), t in zip(lines, thickness)]
    return replace(ship, plates=tuple(plates))


def in_another_order(ship: Drawing) -> Drawing:
    """The plates are shuffled, and each runs the other way."""
    plates = []
    for plate in ship.plates:
        rows = tuple(
            replace(
                row,
                at=tuple(plate.length - at for at in row.at),
                side="left" if row.side == "right" else "right",
                flip=not row.flip,
            )
            for row in plate.stiffeners
        )
        plates.append(replace(plate, start=plate.end, end=plate.start, bulge=-plate.bulge, stiffeners=rows))
    random.Random(0).shuffle(plates)
    return replace(ship, plates=tuple(plates))


def mirrored(ship: Drawing) -> Drawing:
    """With the torque reversed too."""
    plates = tuple(plate.mirrored() for plate in ship.plates)
    return replace(ship, plates=plates, loads=ship.loads | {"torque": -ship.loads["torque"]})


def with_parts_of_no_stiffness(ship: Drawing) -> Drawing:
    """A bead of 3 mm on the bottom, and a bulkhead of 1 nm in a frame space."""
    bead = Plate((0.27, 0), (0.27, 3 * MM), 3 * MM, "bead")
    foil = {"x": [ship.girder["length"] / 2 + ship.span / 2], "thickness": 1e-9}
    girder = ship.girder | {"bulkheads": [*ship.girder["bulkheads"], foil]}
    return replace(ship, plates=(*ship.plates, bead), girder=girder)


REDRAWINGS: dict[str, Callable[[Drawing], Drawing]] = {
    "in strakes": in_strakes,
    "stiffeners as plates": with_stiffeners_as_plates,
    "another order": in_another_order,
    "mirrored": mirrored,
    "as a segment": lambda ship: replace(ship, as_segment=True),
    "parts of no stiffness": with_parts_of_no_stiffness,
}
