"""The fields as a page shows them: label, text, value as understood, message."""

from collections.abc import Mapping
from typing import NamedTuple

from calculations.cardan.validation import MAX_STAGES
from calculations.numbers import read_plain
from selector.cardan.fields import FIELDS, NAMES_BY_STEP, STAGE_COLUMNS, Field, stage_cell
from selector.cardan.link import stage_count
from selector.cardan.reading import Reading
from selector.cardan.steps import SIZE, Step
from selector.cardan.submission import input_text, read_typed
from selector.display import Display

_MIN_STAGE_ROWS = 3


class Feedback(NamedTuple):
    """What stands below a field or a row of fields. `invalid` names the inputs at fault."""

    id: str
    understood: str = ""
    error: str = ""
    hint: str = ""
    invalid: str = ""


class Form:
    """`insist` is set once the user has tried to go on: only then is an empty field an error."""

    max_stages = MAX_STAGES

    def __init__(
        self,
        state: Mapping[str, str],
        reading: Reading,
        d: Display,
        ambiguous: Mapping[str, str],
        *,
        insist: bool,
    ) -> None:
        self.state, self.d, self.ambiguous, self.insist = state, d, ambiguous, insist
        self.errors = {
            name: remark
            for name, remark in reading.errors.items()
            if insist or remark.code != "required"
        }

    def label(self, name: str) -> str:
        field = FIELDS[name]
        label = self.d.gettext(field.label)
        if field.stage is None:
            return label
        return self.d.gettext("%(label)s, stage %(number)s") % {
            "label": label,
            "number": field.stage + 1,
        }

    def value(self, name: str) -> str:
        return input_text(FIELDS[name], self.state, self.d)

    def chosen(self, name: str) -> str:
        return self.state.get(name, FIELDS[name].default)

    def unsigned(self, name: str) -> bool:
        """A phone's number pad has no minus sign, so it is offered only where none is needed."""
        return FIELDS[name].kind == "number" and FIELDS[name].limits[0] >= 0

    def has(self, *names: str) -> bool:
        return any(name in self.state for name in names)

    def error(self, name: str) -> str:
        remark = self.errors.get(name)
        return self.d.remark(remark, FIELDS[name].quantity) if remark else ""

    def hint(self, name: str) -> str:
        """Names the other reading of a number such as 13.450."""
        field, text = FIELDS[name], self.ambiguous.get(name)
        reading = read_typed(field, text, self.d) if text else None
        if not reading or reading.other is None:
            return ""
        return self.d.gettext(
            "“%(text)s” was read as %(value)s. If you meant %(other)s, type %(typed)s."
        ) % {
            "text": text,
            "value": self.d.exact_amount(reading.value, field.quantity),
            "other": self.d.exact_amount(reading.other, field.quantity),
            "typed": self.d.typed(reading.other, field.quantity),
        }

    def feedback(self, name: str) -> Feedback:
        if name in self.errors:
            return Feedback(name, error=self.error(name), hint=self.hint(name), invalid=name)
        if name not in self.state:
            return Feedback(name)
        return Feedback(name, self._understood(FIELDS[name]), hint=self.hint(name))

    def stage_names(self, index: int) -> list[str]:
        return [stage_cell(index, column) for column in STAGE_COLUMNS]

    def stage_feedback(self, index: int) -> Feedback:
        names = self.stage_names(index)
        if not self.has(*names):
            return Feedback(f"stage{index + 1}")
        invalid = [name for name in names if name in self.errors]
        understood = (self._understood(FIELDS[name]) for name in names)
        return Feedback(
            f"stage{index + 1}",
            "" if invalid else " · ".join(filter(None, understood)),
            " ".join(f"{self.label(name)}: {self.error(name)}" for name in invalid),
            " ".join(filter(None, map(self.hint, names))),
            " ".join(invalid),
        )

    def stage_rows(self, asked: int) -> int:
        """One empty row follows the filled ones, unless the user asked for more."""
        return min(MAX_STAGES, max(_MIN_STAGE_ROWS, stage_count(self.state) + 1, asked))

    def all_feedback(self, step: Step, stage_rows: int) -> list[Feedback]:
        """For a live recalculation, which first empties the feedback of every field."""
        found = [
            self.feedback(name)
            for name in NAMES_BY_STEP[step]
            if name in self.errors or (name in self.state and FIELDS[name].kind == "number")
        ]
        if step is SIZE and self.chosen("load_mode") == "cycle":
            found += map(self.stage_feedback, range(stage_rows))
        return found

    def _understood(self, field: Field) -> str:
        value = read_plain(self.state.get(field.name, "")) if field.kind == "number" else None
        return (
            ""
            if value is None or abs(value) >= 1e12
            else self.d.exact_amount(value, field.quantity)
        )
