"""Put the points of a station in the order in which they are lofted."""

import numpy as np

from ...core import Array, HulltwistError, cross


def from_keel_up(half: Array) -> Array:
    """A half section's points (y ≥ 0, z), listed round the girth in either direction, from the keel to the deck."""
    if len(half) > 2 and np.array_equal(half[0], half[-1]):
        # A closed outline leaves the centreline at one end; its side along the centreline is implied.
        half = half[1:] if half[1, 0] == 0 else half[:-1]
    ring = np.vstack([[0, half[0, 1]], half, [0, half[-1, 1]]])
    area = cross(ring, np.roll(ring, -1, axis=0)).sum()
    is_upward = area > 0 if half[:, 0].any() and area else half[0, 1] <= half[-1, 1]
    return half if is_upward else half[::-1]


def both_halves(section: Array) -> tuple[Array, Array]:
    """The port and the starboard half of a whole section, each as half-breadths from the keel up.

    The points (y, z) go round the girth from anywhere in either direction, or up each side, in turn or alternately.
    """
    centre = np.unique(section[section[:, 0] == 0], axis=0)
    shell = section[section[:, 0] != 0]
    if not len(shell):
        return centre, centre
    to_port = shell[:, 0] > 0
    crossings = np.flatnonzero(to_port != np.roll(to_port, 1))
    if not len(crossings):
        raise HulltwistError("it has points on one side only, and other stations on both; give all of them one way")
    if len(crossings) == 2:
        shell = np.roll(shell, -crossings[0], axis=0)
        shell = shell[np.append(True, np.diff(shell, axis=0).any(axis=1))]
    port = _with_centreline(from_keel_up(shell[shell[:, 0] > 0]), centre)
    starboard = _with_centreline(from_keel_up(shell[shell[:, 0] < 0] * [-1, 1]), centre)
    # The halves must meet: where their ends are not level, add the point at which the line between them crosses.
    if port[0, 1] != starboard[0, 1]:
        keel = _crossing(port[0], starboard[0])
        port, starboard = np.vstack([keel, port]), np.vstack([keel, starboard])
    if port[-1, 1] != starboard[-1, 1]:
        crown = _crossing(port[-1], starboard[-1])
        port, starboard = np.vstack([port, crown]), np.vstack([starboard, crown])
    return port, starboard


def _with_centreline(side: Array, centre: Array) -> Array:
    """A side with the points on the centreline: by height if it rises throughout, else each at the nearer end."""
    heights = centre[:, 1]
    position = np.where(np.abs(heights - side[0, 1]) <= np.abs(heights - side[-1, 1]), 0, len(side))
    if np.all(np.diff(side[:, 1]) >= 0):
        between = (heights > side[0, 1]) & (heights < side[-1, 1])
        position[between] = np.searchsorted(side[:, 1], heights[between])
        position[heights > side[-1, 1]] = len(side)
    return np.insert(side, position, centre, axis=0)


def _crossing(port: Array, starboard: Array) -> Array:
    breadth = port[0] + starboard[0]
    share = port[0] / breadth if breadth else 0.5
    return np.array([0.0, port[1] + share * (starboard[1] - port[1])])
