"""Solid models: their shapes, their STEP files, and the meshes of the 3D view."""
