"""An examination problem: defined once, and set with any numbers from its ranges."""

import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from itertools import count, islice
from typing import Any

import numpy as np

from ._mistakes import Mistake, located
from ._numbers import widest_miss
from ._version import Version, proofread

VERSIONS = 20
_TRIES = 300

Ranges = Mapping[str, Sequence[Any]]


class Degenerate(Exception):
    """These numbers do not make the problem that its text describes."""


def require(*conditions: Any) -> None:
    """Reject these numbers, and draw others, unless every condition holds."""
    if not all(conditions):
        raise Degenerate


def steps(low: float, high: float, step: float) -> list[float]:
    """The values from ``low`` to ``high``, both included."""
    return [round(low + i * step, 9) for i in range(round((high - low) / step) + 1)]


def _reach(version: Version) -> np.ndarray:
    """The least and the greatest number that pass each part."""
    keys = [part.exercise.scheme.get("key", [[0, np.nan]])[0] for part in version.parts.values()]
    near = [1.001 * widest_miss(key[0], np.nan_to_num(key[1])) for key in keys]
    return np.array([[key[1] - d, key[1] + d] for key, d in zip(keys, near, strict=True)])


def _most_passed(others: np.ndarray, low: float, high: float) -> int:
    """The most of the other sheets that a guess from ``low`` to ``high`` would pass."""
    lows, highs = np.sort(others[(others[:, 0] <= high) & (others[:, 1] >= low)], axis=0).T
    return int(np.max(np.arange(1, len(lows) + 1) - np.searchsorted(highs, lows), initial=0))


@dataclass(frozen=True)
class Problem:
    """``work`` takes one value from each of ``ranges``, by name. A derivation has no ranges."""

    title: str
    work: Callable[..., Version]
    ranges: Ranges
    seed: str = ""
    on_sheets: Ranges = field(default_factory=dict)

    def _located(self) -> AbstractContextManager[None]:
        return located(self.work.__code__.co_filename, self.work.__code__.co_firstlineno)

    def _fair(self, seed: str, ranges: Ranges, taken: set[str]) -> Iterator[tuple[str, Version]]:
        """Fair versions without end, each after its numbers as text, unless those are taken."""
        failures = 0
        for attempt in count():
            with self._located():
                given = {}
                for name, choices in ranges.items():
                    if not len(choices):
                        raise Mistake(f"The range of {name} is empty.")
                    # A hash, because a library's random numbers may change with its version.
                    digest = sha256(f"{seed}/{attempt}/{name}".encode(errors="replace")).digest()
                    given[name] = choices[int.from_bytes(digest[:8]) % len(choices)]
                try:
                    require(not given or repr(given) not in taken)
                    version = self.work(**given)
                    if not isinstance(version, Version):
                        raise Mistake("A problem's function must return a Version.")
                    require(version.is_fair())
                except Degenerate:
                    if (failures := failures + 1) > 1000:
                        more = f" after {len(taken)}: widen them" * bool(taken)
                        said = f"The ranges of “{self.title}” give no fair version{more}."
                        raise Mistake(said) from None
                    continue
            failures = 0
            yield repr(given), version

    def drawn(self, seed: str) -> Iterator[Version]:
        """Fair versions without end, no two alike unless there are no ranges to draw from."""
        taken: set[str] = set()
        for numbers, version in self._fair(seed, self.ranges, taken):
            taken.add(numbers)
            yield version

    def dealt(self, seed: str) -> Iterator[Version]:
        """Versions for a class, such that no one guess passes a part on more than a fifth of them.

        A sheet does not depend on how many follow it. So the rule is kept at each sheet in turn,
        as nearly as the ranges allow. Below 25 sheets, the fifth is rounded up, to at least 2.
        """
        letters = np.array(list(self.versions[0].parts))
        taken: set[str] = set()
        fair = self._fair(seed, {**self.ranges, **self.on_sheets}, taken)
        reaches, watched = np.empty((len(letters), 0, 2)), np.full(len(letters), True)
        for sheet in count(1):
            tried, most = [], max(2, sheet // 5, min(5, (sheet + 4) // 5))
            for numbers, version in islice(fair, _TRIES):
                passed = [1 + n for n in map(_most_passed, reaches, *_reach(version).T)]
                over = watched * np.maximum(np.subtract(passed, most), 0)
                tried.append((over, numbers, version))
                if not over.any():
                    break
            over, numbers, version = min(tried, key=lambda one: one[0].sum())
            for letter in letters[over > 1]:
                warnings.warn(
                    f"One guess passes ({letter}) of “{self.title}” on more than a fifth of the "
                    "sheets: widen its ranges, or tighten its tolerance.",
                    stacklevel=2,
                )
            watched &= over <= 1
            reaches = np.concatenate([reaches, _reach(version)[:, None]], axis=1)
            taken.add(numbers)
            yield version

    def statement(self, label: str, version: Version, dress: Callable[[str], str] = str) -> str:
        """The heading and the setting, which stand above the parts."""
        return f"**Problem {label}: {self.title}.** {version.filled(version.setting, dress)}"

    @cached_property
    def versions(self) -> list[Version]:
        """Those that the book and the notebooks offer."""
        found = list(islice(self.drawn(self.seed or self.title), VERSIONS if self.ranges else 1))
        with self._located():
            for version in found:
                proofread(version, found[0])
        return found


def posed(
    title: str, *, seed: str = "", on_sheets: Ranges | None = None, **ranges: Sequence[Any]
) -> Callable[[Callable[..., Version]], Problem]:
    """Make a problem of a function that takes one value from each range.

    The title decides which numbers are drawn. To keep them under a new title, give the old one as
    ``seed``. ``on_sheets`` replaces some of the ranges on a class's sheets alone.
    """
    return lambda work: Problem(title, work, ranges, seed, on_sheets or {})
