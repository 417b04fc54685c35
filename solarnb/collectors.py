"""A collector's energy balance: how much heat, how hot, and on what area (chapters 4 to 8)."""

import numpy as np
from numpy.typing import ArrayLike

from ._inputs import Values, checked, ratio, result


def aperture_radiation(
    beam: ArrayLike, diffuse: ArrayLike, tilt_factor: ArrayLike, concentration: ArrayLike
) -> Values:
    """I_T = I_b R_b + I_d/C_r: the radiation that a concentrator can use, per unit aperture.

    ``beam`` and ``diffuse`` are both on the horizontal, in any one unit; the result shares it.

    >>> aperture_radiation(beam=500, diffuse=200, tilt_factor=1.5, concentration=20)
    760.0
    """
    focused = checked("beam", beam) * checked("tilt_factor", tilt_factor)
    return result(focused + checked("diffuse", diffuse) / checked("concentration", concentration))


def useful_heat(
    irradiance: ArrayLike,
    optical_efficiency: ArrayLike,
    loss_coefficient: ArrayLike,
    temperature_excess: ArrayLike,
    concentration: ArrayLike = 1,
) -> Values:
    """Q_u/A_a = G_T η_o - (U_L/C_r)(T_r - T_a), in W/m² of aperture.

    ``loss_coefficient`` is in W/m²K of receiver, and ``temperature_excess`` is T_r - T_a.
    The result is negative when the receiver loses more than it absorbs.

    >>> useful_heat(800, 0.75, loss_coefficient=8, temperature_excess=200, concentration=20)
    520.0
    """
    gain = checked("irradiance", irradiance) * checked("optical_efficiency", optical_efficiency)
    loss = checked("loss_coefficient", loss_coefficient) / checked("concentration", concentration)
    return result(gain - loss * checked("temperature_excess", temperature_excess))


def critical_irradiance(
    optical_efficiency: ArrayLike,
    loss_coefficient: ArrayLike,
    temperature_excess: ArrayLike,
    concentration: ArrayLike = 1,
) -> Values:
    """The irradiance in W/m² at which ``useful_heat`` is zero; infinite if nothing is absorbed.

    >>> critical_irradiance(0.75, loss_coefficient=6, temperature_excess=50)
    400.0
    """
    absorbed = checked("optical_efficiency", optical_efficiency)
    loss = -useful_heat(0, absorbed, loss_coefficient, temperature_excess, concentration)
    return result(np.where((absorbed == 0) & (loss > 0), np.inf, ratio(loss, absorbed)), loss)


def heat_removal_factor(
    area: ArrayLike,
    capacity_rate: ArrayLike,
    loss_coefficient: ArrayLike,
    efficiency_factor: ArrayLike = 1,
) -> Values:
    """F_R: the heat delivered, over what it would be with the whole absorber as cool as the inlet.

    F_R = (ṁ c_p/A U_L)(1 - exp(-F′ U_L A/ṁ c_p)). ``area`` is that of the surface which loses heat,
    in m²; ``capacity_rate`` is ṁ c_p in W/K; and ``efficiency_factor`` is F′.

    >>> round(heat_removal_factor(12, 0.12 * 4186, loss_coefficient=6, efficiency_factor=0.9), 3)
    0.844
    """
    plate = checked("efficiency_factor", efficiency_factor)
    leak = plate * checked("area", area) * checked("loss_coefficient", loss_coefficient)
    decay = leak / checked("capacity_rate", capacity_rate)
    return result(plate * np.where(decay > 1e-9, ratio(-np.expm1(-decay), decay), 1), decay)


def outlet_temperature(
    inlet: ArrayLike,
    ambient: ArrayLike,
    irradiance: ArrayLike,
    *,
    area: ArrayLike,
    capacity_rate: ArrayLike,
    optical_efficiency: ArrayLike,
    loss_coefficient: ArrayLike,
    efficiency_factor: ArrayLike = 1,
) -> Values:
    """Temperature in °C of the fluid that leaves a flat plate, or a string of that total area.

    ``capacity_rate`` is ṁ c_p in W/K, ``area`` is in m², and ``efficiency_factor`` is F′.

    >>> plate = dict(area=2, optical_efficiency=0.8, loss_coefficient=6, efficiency_factor=0.9)
    >>> round(outlet_temperature(30, 25, 800, capacity_rate=100, **plate), 1)
    40.4
    """
    start = checked("inlet", inlet)
    excess = start - checked("ambient", ambient)
    gain = useful_heat(irradiance, optical_efficiency, loss_coefficient, excess)
    removal = heat_removal_factor(area, capacity_rate, loss_coefficient, efficiency_factor)
    heat = removal * checked("area", area) * gain
    return result(start + heat / checked("capacity_rate", capacity_rate))


def best_area(
    daily_heat: ArrayLike, daily_load: ArrayLike, cost: ArrayLike, price: ArrayLike = 1
) -> Values:
    """The area in m² that saves most, if heat beyond each day's load is dumped; 0 if none pays.

    ``daily_heat`` (kWh/m²) and ``daily_load`` (kWh) have the days as their last axis. ``cost`` is
    that of 1 m² over all those days, and ``price`` is that of a kWh. The result is exact.

    >>> best_area([6, 4, 2], daily_load=1200, cost=5)
    300.0
    """
    spent, worth = checked("cost", cost)[..., None], checked("price", price)[..., None]
    heat, load, spent, worth = np.broadcast_arrays(
        checked("daily_heat", daily_heat), checked("daily_load", daily_load), spent, worth
    )
    fills = ratio(load, heat)  # the area that just meets each day's load
    largest_first = np.argsort(-fills, axis=-1)
    fills, heat = (np.take_along_axis(one, largest_first, -1) for one in (fills, heat))
    # Just below one of those areas, an added m² earns on that day and on those with larger ones.
    pays = worth * np.cumsum(heat, axis=-1) > spent
    return result(np.max(fills * pays, axis=-1, initial=0), np.sum(heat + load + spent + worth, -1))
