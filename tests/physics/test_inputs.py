"""The rules that every public function keeps: scalars, arrays, NaN and impossible input."""

import inspect
import subprocess
import sys

import numpy as np
import pytest

import solarnb as sn
from solarnb import Fixed, SingleAxis, mode

VALID = dict(
    latitude=40, declination=10, hour_angle=-30, day=100, clock_time=10, longitude=80, utc_offset=5,
    solar_time=9, clearness=0.5, sunset_hour_angle=90, diffuse_fraction=0.3, b0=-0.1, beam=400,
    diffuse=100, tilt_factor=1.2, slope=30, albedo=0.3, incidence=50, ratio=0.9, irradiance=800,
    concentration=20, optical_efficiency=0.7, loss_coefficient=6, temperature_excess=40, inlet=30,
    ambient=20, area=2, capacity_rate=80, efficiency_factor=0.9, half_angle=1, dimensions=2,
    optical_error=0.4, shape_factor=0.3, receiver_loss=2000, rim_angle=80, misaim=0.3, width=2,
    covers=2, extinction=0.04, index=1.5,
    focal_length=0.6, length=6, linear=0.05, quadratic=-0.2, spacing=1.1,
    lengthwise_spacing=1.2,
)  # fmt: skip
MOUNTS = [Fixed(30, 20), SingleAxis(10, 20, 50), *map(mode, range(1, 6))]


def calls():
    for name, function in vars(sn).items():
        if name in sn.__all__ and name not in sn._LAZY and inspect.isfunction(function):
            names = inspect.signature(function).parameters
            numbers = {key: VALID[key] for key in names if key in VALID}
            mounts = MOUNTS[:-1] if function in (sn.misaim, sn.sunlit_fraction) else MOUNTS
            for fixed in [{"mount": m} for m in mounts] if "mount" in names else [{}]:
                for key in numbers if function is not sn.facing_equator else ():
                    label = f"{name}-{key}-{fixed.get('mount', '')}"
                    yield pytest.param(function, fixed | numbers, key, id=label)


@pytest.mark.parametrize("function, arguments, key", list(calls()))
def test_each_argument_keeps_the_rules(function, arguments, key):
    def call(value):
        answer = function(**arguments | {key: value})
        return answer.slope if isinstance(answer, sn.Orientation) else answer

    scalar = call(arguments[key])
    assert type(scalar) is float and np.isfinite(scalar)
    assert np.isnan(call(np.nan))
    np.testing.assert_allclose(call([arguments[key], np.nan]), [scalar, np.nan], atol=1e-12)
    assert call(np.empty(0)).shape == (0,)
    for impossible in "noon", np.inf:
        with pytest.raises(ValueError, match=key):
            call(impossible)


@pytest.mark.parametrize(
    "function", [sn.apparent_sunset, sn.daily_tilt_factor], ids=lambda f: f.__name__
)
@pytest.mark.parametrize("build", [Fixed, lambda tilt: SingleAxis(tilt, 10)])
def test_a_mount_s_own_arguments_broadcast(function, build):
    expected = [function(build(20), 40, 10), np.nan]
    np.testing.assert_allclose(function(build([20, np.nan]), 40, 10), expected)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: sn.cos_zenith(95, 0, 0), "latitude is 95, but must be from -90 to 90.*longitude"),
        (lambda: sn.cos_zenith(40, 172, 0), r"declination\(172\)"),
        (lambda: sn.daily_tilt_factor(mode(1), 0, 0, 30), "percentage, give 0.3"),
        (lambda: sn.incidence_modifier(30, 0.1), "try -0.1"),
        (lambda: mode(6), "mode is 6, but must be a whole number from 1 to 5"),
        (lambda: sn.declination(400), "day is 400, but must be from 1 to 366"),
        (lambda: Fixed(30, 270), "bearing of 270 is 90"),
        (lambda: Fixed(-10), "azimuth to 180"),
        (lambda: sn.cos_incidence(3, 40, 0, 0), r"must be a mount.*mode\(n\)"),
        (
            lambda: sn.misaim(mode(5), 0, 0, 0),
            r"mode\(5\), but a row is fixed or turns about one axis",
        ),
        (lambda: sn.sky_view(30, 0.5), "width over pitch, give 2"),
        (lambda: sn.best_area([1, 2], -5, 1), "daily_load is -5"),
        (lambda: sn.sunlit_fraction(mode(3), 0, 0, 0, 0.4), "width over pitch, give 2.5"),
        (lambda: sn.end_factor(30, 2, 0, 6), "focal_length is 0"),
        (lambda: sn.max_concentration(0.27, 1), "3 .a dish. or 2"),
    ],
)
def test_impossible_input_names_the_slip(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_importing_the_package_loads_numpy_alone():
    heavy = "{'scipy', 'sympy', 'pandas', 'pvlib', 'matplotlib', 'ipywidgets'}"
    code = f"import solarnb, sys; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
