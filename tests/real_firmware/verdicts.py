"""What a check can find."""

from dataclasses import dataclass
from enum import Enum


class Verdict(Enum):
    FAILED = "FAILED"
    PASSED = "passed"
    NOT_JUDGED = "not judged"


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    text: str


class Failure(Exception):
    """A check cannot go on, and has failed."""


class CannotJudge(Exception):
    """A check cannot go on, through no fault of plotline's."""


def finding(holds: bool, text: str) -> Finding:
    return Finding(Verdict.PASSED if holds else Verdict.FAILED, text)


def not_judged(text: str) -> Finding:
    return Finding(Verdict.NOT_JUDGED, text)
