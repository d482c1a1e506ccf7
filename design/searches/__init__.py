"""Many designs of one model: sweeps and optimisation."""
