"""The classical methods besides Holtrop's. None has a form factor."""
