import pytest

from optimizer.studies.validation.hull_forms import cases


@pytest.fixture(scope="module")
def by_name():
    return {case.name: case for case in cases()}


@pytest.mark.parametrize(
    ("name", "points", "tolerance"),
    [
        ("wigley-waves", 1, {"rel": 0.002}),
        ("kim-crossings", 6, {"abs": 0.015}),
        ("lamb-added-mass", 5, {"rel": 0.02}),
        ("sr196-sway", 1, {"rel": 0.10}),
        ("sr196-surge", 1, {"rel": 0.25}),
        ("sr196-shallow", 6, {"rel": 0.10}),
    ],
)
def test_published_values(by_name, name, points, tolerance):
    found = by_name[name].points

    assert len(found) == points
    assert [p.model for p in found] == pytest.approx([p.published for p in found], **tolerance)
