"""A year of real weather, and the beam that it puts on any mount (chapter 8)."""

from ._read import read_weather
from ._year import Weather, monthly_beam, yearly_beam

__all__ = ["Weather", "monthly_beam", "read_weather", "yearly_beam"]
