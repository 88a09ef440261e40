"""The standard loading conditions: how she floats in each, and her stability."""
