"""Steps that the answers of several chapters share."""

import numpy as np

from ...mounts import Mount, cos_incidence


def incidence(mount: Mount, latitude: float, declination: float, hour_angle: float) -> float:
    return float(np.degrees(np.arccos(cos_incidence(mount, latitude, declination, hour_angle))))
