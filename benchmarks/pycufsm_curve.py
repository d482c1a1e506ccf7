"""One signature curve by pyCUFSM, from JSON to JSON. It needs an older NumPy, and so an environment of its own."""

import json
import sys
import time

import numpy as np
from pycufsm.fsm import strip

given = json.load(sys.stdin)
modulus, poisson = given["modulus"], given["poisson"]
material = np.array([[0, modulus, modulus, poisson, poisson, modulus / (2 * (1 + poisson))]])
nodes = np.array(
    [[n, *node, 1, 1, 1, 1, stress] for n, (node, stress) in enumerate(zip(given["nodes"], given["stress"]))]
)
strips = np.array([[n, *ends, t, 0] for n, (ends, t) in enumerate(zip(given["ends"], given["thickness"]))])
unconstrained = {"glob": [0], "dist": [0], "local": [0], "other": [0], "o_space": 1, "couple": 1, "orth": 2, "norm": 0}
lengths, nothing = np.array(given["lengths"]), np.array([])
constants = dict.fromkeys(
    ("A", "cx", "cy", "Ixx", "Iyy", "Ixy", "phi", "I11", "I22", "J", "x0", "y0", "Cw", "B1", "B2"), 0.0
)

start = time.perf_counter()
curve, _, _ = strip(
    material,
    nodes,
    strips,
    lengths,
    nothing,
    nothing,
    unconstrained,
    "S-S",
    np.ones((len(lengths), 1)),
    1,
    constants | {"wn": nothing},
)
json.dump({"seconds": time.perf_counter() - start, "factors": np.ravel(curve).tolist()}, sys.stdout)
