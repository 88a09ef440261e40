"""Hull particulars, form estimates, series ranges, lines and hydrostatics."""
