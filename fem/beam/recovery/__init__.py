"""From the amplitudes of the modes to stresses and displacements."""
