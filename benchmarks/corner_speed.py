"""What rounded hatch corners cost the container ship, in time and in resident memory."""

import resource
from functools import partial

from hulltwist import Model, analyse, example, load_model
from measure import in_turn, target

rounded = load_model(example("container-ship"))
sharp = Model(**rounded.model_dump(exclude_unset=True, exclude={"girder": {"corner_radius", "corner_insert"}}))
slow, fast = in_turn(*((partial(analyse, each, "bredt", crosscheck=False), 1) for each in (rounded, sharp)))
target(f"rounded corners in {slow:.1f} s, against {fast:.1f} s with sharp ones", slow / fast, at_most=3)
target("peak resident memory in MB", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, at_most=800)
