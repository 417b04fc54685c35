"""The benchmark's figures for the package alone. Each is a ratio to pvlib, in one run."""

import tempfile
import timeit
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
import pvlib
from weather_files import year

import solarnb as sn

rng = np.random.default_rng(0)


def best(function, repeat=5):
    return min(timeit.repeat(function, number=1, repeat=repeat))


def in_turn(*functions):
    """Each one's best of five times. They take turns, so that a busy spell slows all alike."""
    return np.min([[best(function, 1) for function in functions] for _ in range(5)], axis=0)


def peak_megabytes(function):
    tracemalloc.start()
    function()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def pvlib_sun(latitude, declination, hour_angle):
    phi, delta, omega = map(np.radians, (latitude, declination, hour_angle))
    zenith = pvlib.solarposition.solar_zenith_analytical(phi, omega, delta)
    bearing = pvlib.solarposition.solar_azimuth_analytical(phi, omega, delta, zenith)
    return np.degrees(zenith), np.degrees(bearing)


def race(name, ours, theirs):
    np.testing.assert_allclose(ours(), theirs(), atol=1e-3)
    mine, other = in_turn(ours, theirs)
    print(f"{name}: {other / mine:.1f} times as fast ({1e3 * mine:.1f} ms, {1e3 * other:.0f} ms)")


def tracking():
    when = 22.3, rng.uniform(-23.45, 23.45, 10**6), rng.uniform(-75, 75, 10**6)

    def theirs():
        turned = pvlib.tracking.singleaxis(*pvlib_sun(*when), 0, 180, 180, backtrack=False)
        return np.cos(np.radians(turned["aoi"]))

    race("Mode 3, a million points", lambda: sn.cos_incidence(sn.mode(3), *when), theirs)


def daily():
    def ours(days):
        return sn.daily_tau_alpha(sn.Fixed(37.3, 20), 22.3, days, 0.3, -0.1)

    def theirs():
        sunset = sn.sunset_hour_angle(22.3, days)[:, None]
        omega = sunset * (np.arange(720) - 359.5) / 360
        sun = pvlib_sun(22.3, days[:, None], omega)
        cosine = np.maximum(pvlib.irradiance.aoi_projection(37.3, 200, *sun), 1e-12)
        lean = np.sin(np.radians(sunset - 60))
        shape = 0.409 + 0.5016 * lean + (0.6609 - 0.4767 * lean) * np.cos(np.radians(omega))
        modifier = np.where(cosine > 0.5, 1.1 - 0.1 / cosine, 1.8 * cosine)
        return np.average(modifier, axis=1, weights=(shape - 0.3) * cosine)

    days, million = rng.uniform(-23.45, 23.45, 5000), rng.uniform(-23.45, 23.45, 10**6)
    race("Daily (τα), 5,000 days", lambda: ours(days), theirs)
    print(f"Daily (τα), a million days: {peak_megabytes(lambda: ours(million)):.0f} MB")


def weather(folder):
    paths = [folder / "1.epw", folder / "10.epw"]
    for path in paths:
        path.write_text(year("EPW", years=int(path.stem)).text)
    one, ten = (partial(sn.read_weather, path) for path in paths)
    theirs = partial(pvlib.iotools.read_epw, paths[0])
    np.testing.assert_array_equal(one().dni, theirs()[0]["dni"])
    mine, other, longer = in_turn(one, theirs, ten)
    print(
        f"An EPW year, read and checked: {mine / other:.2f} times pvlib's time "
        f"({1e3 * mine:.0f} ms, {1e3 * other:.0f} ms), in {peak_megabytes(one):.0f} MB"
    )
    larger = peak_megabytes(ten) / peak_megabytes(one)
    print(f"Ten years: {longer / mine:.1f} times the time, {larger:.1f} times the memory")


def main():
    tracking()
    daily()
    with tempfile.TemporaryDirectory() as scratch:
        weather(Path(scratch))


if __name__ == "__main__":
    main()
