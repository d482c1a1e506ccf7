"""The fatigue life of hatch corners, by a rule and from sea spectra."""
