import numpy as np
import pytest

from optimizer.rules import energy

VLCC = np.array(300_000.0)


@pytest.mark.parametrize(
    ("deadweight", "mcr", "auxiliary_sfc", "speed", "auxiliary_power", "eedi"),
    [(150_000, 15_000, 220, 14.25, 625, 2.99), (81_200, 9930, 210, 14, 496.5, 3.76)],
)
def test_the_imo_sample_ships(deadweight, mcr, auxiliary_sfc, speed, auxiliary_power, eedi):
    attained = energy.attained_eedi(
        mcr=mcr,
        capacity=deadweight,
        reference_speed=speed,
        main_sfc=165,
        auxiliary_sfc=auxiliary_sfc,
        carbon_factor=3.206,
    )

    assert energy.auxiliary_power(mcr) == pytest.approx(auxiliary_power)
    assert attained == pytest.approx(eedi, abs=5e-3)


def test_required_eedi_by_phase_and_size():
    phases = energy.required_eedi("tanker", VLCC, np.array([0, 2, 3]))
    small = np.array([4000.0, 12_000.0])

    assert phases == pytest.approx([2.5888, 2.0710, 1.8122], abs=5e-5)
    assert energy.required_eedi("bulk-carrier", np.array(4e5), 0) == pytest.approx(2.4296, abs=5e-5)
    assert energy.required_eedi("tanker", small, 3) == pytest.approx(
        energy.required_eedi("tanker", small, 0) * [1.0, 0.85]
    )


def test_the_minimum_power_lines():
    bulkers = energy.minimum_power("bulk-carrier", np.array([82_000.0, 180_000.0]))

    assert bulkers == pytest.approx([9630.9, 16_149.0])
    assert energy.minimum_power("tanker", VLCC) == pytest.approx(25_520.2)


def test_required_cii_and_its_letters():
    letters = energy.cii_rating("tanker", np.array([0.81, 0.83, 1.0, 1.09, 1.3]))

    assert energy.required_cii("tanker", VLCC, 2026) == pytest.approx(2.1294, abs=5e-5)
    assert energy.required_cii("tanker", VLCC, 2030) == pytest.approx(2.3926 * 0.785, abs=5e-5)
    assert letters.tolist() == [0, 1, 2, 3, 4]
    assert energy.cii_rating("bulk-carrier", np.array([0.85, 1.07, 1.19])).tolist() == [0, 3, 4]
