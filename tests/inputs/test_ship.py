import pytest

import optimizer


@pytest.mark.parametrize(
    ("override", "words"),
    [
        ("hull.volume_m3=400000", "either block_coefficient or volume_m3"),
        ("hull.draught_aft_m=23", "either draught_m, or both"),
        ("hull.length_wl_m=35", "length_wl_m must be"),
        ("hull.midship_coefficient=0.7", "cannot be below the block"),
        ("hull.depth_m=20", "greater than the draught"),
        ("hull.length_pp_m=348390", "millimetres"),
        ("service={speed_knots=16, mcr_kw=4e4, ncr_kw=3e4}", "only one of ncr_kw and mcr_kw"),
        ("weights={lightship_t=5e4, steel_t=6e4}", "does not fit lightship_t"),
    ],
)
def test_a_mistake_is_named_with_its_file(override, words):
    with pytest.raises(optimizer.InputError, match=f"(?s)ust_atlantic.toml.*{words}"):
        optimizer.load_ship("ust_atlantic", overrides=[override])
