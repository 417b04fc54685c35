"""What the package is tested against: pvlib's geometry, and plain sums over it."""

import numpy as np
import pvlib
from hypothesis import strategies as st

from solarnb import Fixed, SingleAxis, mode

latitudes = st.floats(-90, 90) | st.sampled_from([-90.0, -66.55, 0.0, 23.45, 71.32, 90.0])
declinations = st.floats(-23.45, 23.45) | st.sampled_from([-23.45, 0.0, 23.45])
hour_angles = st.floats(-180, 180) | st.sampled_from([-90.0, 0.0, 90.0])
slopes = st.floats(0, 180) | st.sampled_from([0.0, 90.0])
azimuths = st.floats(-180, 180) | st.sampled_from([-90.0, 0.0, 90.0, 180.0])
fractions = st.floats(0, 1)
planes = st.builds(Fixed, slopes, azimuths)
axes = st.builds(SingleAxis, st.floats(0, 90), azimuths, st.floats(0, 180) | st.just(180.0))
mounts = planes | axes | st.sampled_from([mode(n) for n in range(1, 6)])


def sun(latitude, declination, hour_angle):
    """Zenith and compass azimuth in degrees.

    pvlib's analytical azimuth is an arccosine, good to only 1e-8 near the meridian, so this
    turns the sun's equatorial vector onto the horizon instead.
    """
    phi, delta, omega = np.radians(np.broadcast_arrays(latitude, declination, hour_angle))
    x, east, z = np.cos(delta) * np.cos(omega), -np.cos(delta) * np.sin(omega), np.sin(delta)
    north, up = z * np.cos(phi) - x * np.sin(phi), x * np.cos(phi) + z * np.sin(phi)
    zenith = np.degrees(np.arctan2(np.hypot(east, north), up))
    return zenith, np.degrees(np.arctan2(east, north)) % 360


def on_plane(slope, azimuth, zenith, bearing):
    return pvlib.irradiance.aoi_projection(slope, azimuth + 180, zenith, bearing)


def on_tracker(tilt, azimuth, limit, zenith, bearing):
    tracked = pvlib.tracking.singleaxis(
        zenith, bearing, tilt, (azimuth + 180) % 360, max_angle=limit, backtrack=False
    )
    return np.cos(np.radians(tracked["aoi"]))


def day_sums(cosine, latitude, declination, diffuse_fraction, b0, steps=40_000):
    """Weighted beam on the horizontal, on the aperture and through the glass, by midpoint sums.

    ``cosine`` takes the sun's zenith and bearing.
    """
    product = np.tan(np.radians(latitude)) * np.tan(np.radians(declination))
    sunset = np.degrees(np.arccos(np.clip(-product, -1, 1)))
    omega = sunset * ((np.arange(steps) + 0.5) * 2 / steps - 1)
    lean = np.sin(np.radians(sunset - 60))
    shape = 0.409 + 0.5016 * lean + (0.6609 - 0.4767 * lean) * np.cos(np.radians(omega))
    weight = np.maximum(shape - diffuse_fraction, 0) * np.radians(2 * sunset / steps)
    zenith, bearing = sun(latitude, declination, omega)
    facing = np.maximum(np.nan_to_num(cosine(np.minimum(zenith, 90), bearing)), 0)
    modifier = np.where(
        facing >= 0.5, 1 + b0 * (1 / np.maximum(facing, 0.5) - 1), 2 * (1 + b0) * facing
    )
    return weight @ np.cos(np.radians(zenith)), weight @ facing, weight @ (facing * modifier)
