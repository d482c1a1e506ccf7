"""What rounded hatch corners cost the container ship, in time and in resident memory."""

import resource
from functools import partial

from hulltwist import analyse, example, load_model, with_values
from measure import in_turn, target

sharp = load_model(example("container-ship"))
rounded = with_values(sharp, {"girder.corner_radius": [1.5, 1.0]})
slow, fast = in_turn(*((partial(analyse, each, "bredt", crosscheck=False), 1) for each in (rounded, sharp)))
target(f"rounded corners in {slow:.1f} s, against {fast:.1f} s with sharp ones", slow / fast, at_most=3)
target("peak resident memory in MB", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, at_most=800)
