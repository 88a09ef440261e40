"""Ways to fill the model's table of designs, and to read the answer."""
