"""Hulls that come as triangles, in STL or OBJ files."""
