import numpy as np
import pytest

from optimizer.hull.estimates import estimated_hull
from optimizer.rules import freeboard
from optimizer.rules.freeboard import Deck, Freeboard, tabular_freeboard

LENGTHS = np.array([100, 150, 200, 250, 280, 300, 320, 350, 365.0])


def test_the_tables_are_the_conventions():
    type_a = [1135, 1968, 2612, 3012, 3176, 3262, 3331, 3406, 3433]
    type_b = [1271, 2315, 3264, 4018, 4397, 4630, 4844, 5160, 5303]

    assert 1000 * tabular_freeboard(LENGTHS, "a") == pytest.approx(type_a)
    assert 1000 * tabular_freeboard(LENGTHS, "b") == pytest.approx(type_b)
    assert 1000 * tabular_freeboard(LENGTHS[1:], "b-100") == pytest.approx(type_a[1:])
    assert tabular_freeboard(np.array(280.0), "b-60") == pytest.approx(3.6644)
    assert tabular_freeboard(np.array(450.0), "b") == pytest.approx(5.605)


def test_regression_of_a_flush_decked_vlcc():
    length, depth, block = np.array(320.0), np.array(30.0), np.array(0.83)

    bow = freeboard.required_bow_height(
        length=length, depth=depth, block_coefficient=block, forward_waterplane=np.array(0.92)
    )

    assert Freeboard(length, Deck()).required(depth, block) == pytest.approx(6.964, abs=5e-4)
    assert bow == pytest.approx(6.446, abs=5e-4)


def test_sheer_and_superstructure_lower_the_freeboard():
    def required(**deck):
        return Freeboard(np.array(320.0), Deck(**deck)).required(np.array(30.0), np.array(0.83))

    assert required() - required(sheer=1.0) == pytest.approx(1.0943, abs=5e-5)
    assert required(sheer=1.0) - required(sheer=1.0, superstructure=0.3) == pytest.approx(0.2247)
    assert required(kind="b", sheer=1.0, superstructure=0.3) == required(kind="b", sheer=1.0)


def test_a_forecastle_counts_towards_bow_height_from_seven_per_cent():
    deck = Deck(forecastle=np.array([0.06, 7 / 100]))

    assert freeboard.bow_rise(np.array(280.0), deck) == pytest.approx([0.0, 2.3])


@pytest.mark.parametrize("kind", ["a", "b", "b-60", "b-100"])
def test_the_least_depth_has_just_the_required_freeboard(kind):
    length, deck = np.linspace(30, 450, 60), Deck(kind=kind)
    hull = estimated_hull(
        length_pp=length, beam=length / 6, draught=length / 17, block_coefficient=0.8
    )

    depth = freeboard.least_depth(hull, deck)

    required = freeboard.required_freeboard(hull, depth, deck)
    assert depth + 0.02 - hull.draught == pytest.approx(required, rel=1e-11)
