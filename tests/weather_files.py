"""Writes an invented year in each format. The sun in it is placed by pvlib's precise algorithm."""

from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd
import pvlib

LONGITUDE, ZONE = 87.3, 5.5
PVGIS_OFFSET = 0.1761


class Year(NamedTuple):
    text: str
    east_wall: float  # kWh/m², by pvlib


def _sky(stamps, minutes_to_sun, zone, latitude):
    utc = stamps + pd.Timedelta(minutes=minutes_to_sun - 60 * zone)
    sun = pvlib.solarposition.get_solarposition(utc.tz_localize("UTC"), latitude, LONGITUDE)
    zenith, bearing = sun["zenith"].to_numpy(), sun["azimuth"].to_numpy()
    height = np.maximum(np.cos(np.radians(zenith)), 0)
    clear = np.random.default_rng(0).uniform(0.2, 1, 367)[stamps.day_of_year]
    dni, dhi = (1100 * clear * height**0.3).round(), (150 * height).round()
    facing = np.maximum(pvlib.irradiance.aoi_projection(90, 90, zenith, bearing), 0)
    columns = (dhi + dni * height).round().astype(int), dni.astype(int), dhi.astype(int)
    return zip(stamps, *columns, strict=True), dni @ facing * 8.76 / len(stamps)


@cache
def year(kind, latitude=22.3, first=2019, years=1, step=60):
    """Its east wall is for a mean year of 365 days."""
    starts = pd.date_range(str(first), str(first + years), freq=f"{step}min", inclusive="left")
    site = f"{latitude},{LONGITUDE}"
    if kind == "TMY3":
        rows, total = _sky(starts, step / 2, ZONE, latitude)
        head = [
            f'1,"KHARAGPUR",WB,{ZONE},{site},40',
            "Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),DNI (W/m^2),DHI (W/m^2),Dry-bulb (C)",
        ]
        body = [
            "{:%m/%d/%Y},{:02}:{:02},{},{},{},21.5".format(
                t, *divmod(60 * t.hour + t.minute + step, 60), *sunlight
            )
            for t, *sunlight in rows
        ]
    elif kind == "NSRDB":
        rows, total = _sky(starts, 0, ZONE, latitude)
        head = [
            "Source,Location ID,City,Latitude,Longitude,Time Zone,Elevation,Local Time Zone",
            f"NSRDB,1,KHARAGPUR,{site},{ZONE},40,6",
            "Year,Month,Day,Hour,Minute,DNI,DHI,GHI,Temperature",
        ]
        body = [f"{t:%Y,%m,%d,%H,%M},{dni},{dhi},{ghi},21.5" for t, ghi, dni, dhi in rows]
    elif kind == "SAM CSV":
        rows, total = _sky(starts, step / 2, ZONE, latitude)
        head = [
            "Source,City,Lat,Lng,tz,Elev",
            f"invented,KHARAGPUR,{site},{ZONE},40",
            "Year,Month,Day,Hour,Global,Beam,Diffuse,Tdry",
        ]
        body = [f"{t:%Y,%m,%d,%H},{ghi},{dni},{dhi},21.5" for t, ghi, dni, dhi in rows]
    elif kind == "PVGIS CSV":
        rows, total = _sky(starts, 60 * PVGIS_OFFSET, 0, latitude)
        head = [
            f"Latitude (decimal degrees): {latitude}",
            f"Longitude (decimal degrees): {LONGITUDE}",
            "Elevation (m): 40.0",
            f"Irradiance Time Offset (h): {PVGIS_OFFSET}",
            "month,year",
            *(f"{month},{first}" for month in range(1, 13)),
            "time(UTC),T2m,G(h),Gb(n),Gd(h)",
        ]
        body = [f"{t:%Y%m%d:%H%M},21.5,{ghi}.0,{dni}.0,{dhi}.0" for t, ghi, dni, dhi in rows]
        body += ["", "T2m: 2-m air temperature (degree Celsius)"]
    else:
        pvgis = kind == "PVGIS EPW"
        timing = (60 * PVGIS_OFFSET, 0) if pvgis else (step / 2, ZONE)
        rows, total = _sky(starts, *timing, latitude)
        head = [
            f"LOCATION,KHARAGPUR,WB,IND,{'ECMWF/ERA' if pvgis else 'invented'},1,{site},{ZONE},40",
            *("DESIGN CONDITIONS,0", "TYPICAL/EXTREME PERIODS,0", "GROUND TEMPERATURES,0"),
            *("HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0", "COMMENTS 1,"),
            "COMMENTS 2," + pvgis * f"Irradiance Time Offset (h):{PVGIS_OFFSET - 1:.4f}",
            f"DATA PERIODS,1,{60 // step},Data,Sunday, 1/ 1,12/31",
        ]
        body = [
            f"{t:%Y,%m,%d},{t.hour + 1},{t.minute + step},?,21.5,9,50,99000,9999,9999,300,"
            f"{ghi},{dni},{dhi}{',0' * 19}"
            for t, ghi, dni, dhi in rows
        ]
    return Year("\n".join(head + body) + "\n", total)
