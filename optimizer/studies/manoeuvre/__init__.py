"""IMO's manoeuvring trials of one ship."""

from optimizer.studies.manoeuvre.study import Manoeuvres, manoeuvre
from optimizer.studies.manoeuvre.verdicts import ImoVerdicts, imo_verdicts

__all__ = ["ImoVerdicts", "Manoeuvres", "imo_verdicts", "manoeuvre"]
