"""What a web page needs in order to mark as a notebook does."""

from pathlib import Path
from typing import Any

from . import _language as language

# In the order in which they must be loaded.
SCRIPTS = [Path(__file__).with_name(f"answer-{part}.js") for part in ("parser", "marker")]

# The tables that those scripts share with the notebook's parser and marker.
LANGUAGE: dict[str, Any] = {
    "says": language.SAYS,
    "ordinals": language.ORDINALS,
    "rounding": language.ROUNDING,
    "longest": language.LONGEST,
    "deepest": language.DEEPEST,
    "calculus": language.CALCULUS,
    "remark": language.REMARK,
    "before": language.BEFORE_UNICODE,
    "after": language.AFTER_UNICODE,
    "commas": language.COMMAS,
    "numbers": language.IN_NUMBERS,
    "list": language.IN_LISTS,
    "separators": language.SEPARATORS,
    "functions": [*language.FUNCTIONS],
    "words": language.WORDS,
}
