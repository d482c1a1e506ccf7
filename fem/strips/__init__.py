"""The elastic buckling of a prismatic length of any section, by the finite strip method."""
