"""What moves a scenario's answer."""

from optimizer.studies.sensitivity.run import SensitivityStudy, sensitivity

__all__ = ["SensitivityStudy", "sensitivity"]
