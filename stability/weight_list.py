"""A loading as the rows of a stability booklet."""

from dataclasses import dataclass

from ..core import Displayed, Point3, as_point3
from ..geometry import Span
from .floating import Floating


@dataclass(frozen=True)
class Item(Displayed):
    """A weight, or the liquid in a tank. `free_surface_moment` is ρ i, in kg·m."""

    name: str
    mass: float
    centre: Point3
    extent: Span | None
    free_surface_moment: float


def weight_list(floating: Floating) -> list[Item]:
    """The weights, then the tanks with their liquids as they lie upright."""
    loading, (_, across, up) = floating.loading, floating.upright.axes
    items = [
        Item(weight.name, weight.mass, weight.centre, weight.extent, weight.free_surface_moment)
        for weight in loading.weights
    ]
    for tank in loading.tanks:
        liquid, x = tank.liquid(up), tank.solid.triangles[..., 0]
        free_surface = tank.density * float(across @ liquid.inertia @ across)
        name = f"{tank.space.name}, {tank.fill:.0%} full"
        items.append(Item(name, tank.mass, as_point3(liquid.centre), (float(x.min()), float(x.max())), free_surface))
    return items
