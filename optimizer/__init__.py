"""Concept-design optimizer for tankers and other full ships."""
