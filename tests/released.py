"""Prints tests/data/released-versions.tsv. Run it at a release, and add its new rows."""

from hashlib import sha256

from solarnb.teaching.exercises import problems


def digest(version):
    """Of the answers to six figures, which any change in the numbers given would move."""
    answers = " ".join(f"{float(part.exercise.answer):.5e}" for part in version.parts.values())
    return sha256(answers.encode()).hexdigest()[:6]


if __name__ == "__main__":
    for label, posed in problems().items():
        if posed.ranges:
            print(label, *map(digest, posed.versions), sep="\t")
