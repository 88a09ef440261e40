"""One seeded enquiry of each class. benchmarks/enquiries.py takes many more."""

import pytest

from tests.studies.outline.enquiries import agreement, chosen_and_ends, enquiry, searched


@pytest.mark.parametrize("number", range(9), ids=lambda number: enquiry(number)["size_class"])
def test_the_ships_of_the_front_pass_their_own_outlines(number):
    result = searched(enquiry(number), front_size=3, generations=3)

    for design in chosen_and_ends(result):
        found = agreement(result, design)
        assert found["missed"] == ""
        assert abs(found["gm_m"]) < 0.3
        assert abs(found["ballast_pct"]) < 3
        assert abs(found["cargo_pct"]) < 1e-3
        assert abs(found["cargo_before_hopper_pct"]) < 1.5
