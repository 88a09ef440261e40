import numpy as np

from optimizer.studies.validation.manoeuvring import cases


def test_every_case_is_finite_and_meets_its_target():
    missed = {}
    for case in cases():
        published, model = np.array([(point.published, point.model) for point in case.points]).T
        errors = np.abs(model - published) * (100.0 / np.abs(published) if case.relative else 1.0)
        if not errors.max() <= (np.inf if case.target is None else case.target):
            missed[case.name] = errors.max()

    assert missed == {}
