"""The wizard's form, which adds the rows of a load cycle."""

from calculations.cardan.validation import MAX_STAGES
from selector.cardan.fields import FIELDS, NAMES_BY_STEP, STAGE_COLUMNS, stage_cell
from selector.cardan.link import stage_count
from selector.cardan.steps import SIZE, Step
from selector.forms.form import Feedback, Form

_MIN_STAGE_ROWS = 3


class WizardForm(Form):
    max_stages = MAX_STAGES

    def label(self, name: str) -> str:
        field = FIELDS[name]
        label = self.d.gettext(field.label)
        if field.stage is None:
            return label
        return self.d.gettext("%(label)s, stage %(number)s") % {
            "label": label,
            "number": field.stage + 1,
        }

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
        """The feedback of the step's fields that have any, for a live answer."""
        found = [
            self.feedback(name)
            for name in NAMES_BY_STEP[step]
            if name in self.errors or (name in self.state and FIELDS[name].kind == "number")
        ]
        if step is SIZE and self.chosen("load_mode") == "cycle":
            found += map(self.stage_feedback, range(stage_rows))
        return found
