"""The design model: hull, power, weights and money, tied by the displacement balance."""
