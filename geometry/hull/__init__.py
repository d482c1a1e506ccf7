"""The watertight hull and its compartments, as surfaces of triangles."""
