"""Roll in regular waves: the equation, its integrator and its safe basins."""
