"""Hull surfaces from meshes and tables of offsets."""
