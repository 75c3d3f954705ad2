"""Candidates side by side, for the families whose checks need no more than that."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from calculations.checks import Check, Remark, Verdict, worst

Row = TypeVar("Row")


@dataclass(frozen=True, eq=False)
class Candidate(Generic[Row]):
    """`row` is the catalogue's record."""

    code: str
    row: Row
    checks: Mapping[str, Check]
    verdict: Verdict

    @classmethod
    def of(cls, code: str, row: Row, checks: Iterable[Check]) -> "Candidate[Row]":
        named = {check.name: check for check in checks}
        return cls(code, row, named, worst(named.values()))

    @property
    def remarks(self) -> list[Remark]:
        """First what fails, then what needs confirming, then notes."""
        found = [remark for check in self.checks.values() for remark in check.remarks]
        return sorted(found, key=lambda remark: -list(Verdict).index(remark.verdict))


@dataclass(frozen=True)
class Selection(Generic[Row]):
    candidates: Sequence[Candidate[Row]]
    chosen: str | None = None

    @property
    def recommended(self) -> Candidate[Row] | None:
        return next((c for c in self.candidates if c.verdict is not Verdict.FAIL), None)

    @property
    def current(self) -> Candidate[Row]:
        """The chosen one, else the recommended one, else the one that comes closest."""
        named = (candidate for candidate in self.candidates if candidate.code == self.chosen)
        return next(named, None) or self.recommended or min(self.candidates, key=_shortfall)


def _shortfall(candidate: Candidate[Row]) -> tuple[int, float]:
    failed = [check for check in candidate.checks.values() if check.verdict is Verdict.FAIL]
    return len(failed), max(check.utilisation or 1 for check in failed)
