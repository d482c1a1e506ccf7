"""A user's script, in the forms that the manual shows. A type checker must accept it, and find the types it names."""

from typing import assert_type

import hulltwist
from hulltwist import Girder, Limits, Loads, Model, Runner, Section, Ship, analyse, sweep, with_values
from hulltwist.design import Analysis, load_model, stability
from hulltwist.geometry import HulltwistError, barge
from hulltwist.loads import LoadCase, Rule, rules

rule = Rule(name="turk-loydu", draught="11 m", block_coefficient=0.85, cargo_mass="50000 t")
model = Model(
    section={"barge": {"deck_width": "4 m"}},
    girder=Girder(length="230 m", aft="fixed", hatches=[[10, 220]]),
    loads=Loads(torque="216 MN*m", rule=rule, cases=[LoadCase(name="storm"), {"name": "calm", "torque_factor": 0.5}]),
    limits=Limits(normal_stress="175 MPa"),
)
assert_type(model, Model)
assert_type(model.girder, Girder | None)
assert_type(hulltwist.__version__, str)
assert_type(with_values(Ship(model), {"girder.length": "240 m"}), Ship)
assert_type(Ship(model).section, Section)

result = hulltwist.analyse(Model(section=barge(deck_width=4), girder={"length": 230}, loads={"torque": 1e8}), "bredt")
assert_type(result, Analysis)
assert_type(result.girder.max_normal_stress, float)
print(model.limits and model.limits.normal_stress, rules.turk_loydu_torque(Ship(model).rule.particulars).peak)

table = sweep(model, {"section.barge.deck_width": [4, 6]}, runner=Runner(jobs=1, folder="out"))
print(table[0]["utilisation"], table["max_twist_deg"][1])
try:
    print(stability(load_model(str(hulltwist.example("barge"))), [10]).gz)
    hulltwist.write_report(hulltwist.analysis_report(analyse(Ship(model), engine="bredt")), "out")
except HulltwistError as error:
    print(error)
