"""Merges what a form sent into the state."""

from collections.abc import Mapping
from contextlib import suppress

from calculations.numbers import Reading, UnreadableError, read_number, read_plain, write_plain
from selector.forms.fields import Field
from selector.forms.state import State, clean
from selector.wording.display import Display


def input_text(field: Field, state: Mapping[str, str], d: Display) -> str:
    """What the field's input shows for this state."""
    text = state.get(field.name, field.default)
    value = read_plain(text) if field.kind == "number" else None
    if value is None:
        return text
    # A value far out of range stays as it is: rounded, it might turn into one that is allowed.
    return d.typed(value, field.quantity) if not value or 1e-4 <= abs(value) < 1e12 else text


def read_typed(field: Field, text: str, d: Display) -> Reading | None:
    with suppress(UnreadableError):
        return read_number(text, field.quantity, d.system, d.decimal_mark)
    return None


def merge(
    fields: Mapping[str, Field], state: Mapping[str, str], sent: Mapping[str, str], d: Display
) -> tuple[State, State]:
    """The new state, and the typed text of those numbers that have a second reading.

    A number that comes back as it was shown keeps its exact value. That is why switching units,
    however often, changes nothing.
    """
    merged, ambiguous = dict(state), {}
    for name, raw in sent.items():
        field = fields.get(name)
        if field is None:
            continue
        text = clean(raw, field.longest) if raw else ""
        if not text:
            merged.pop(name, None)
        elif field.kind != "number":
            merged[name] = text
        elif read_plain(state.get(name, "")) is None or text != input_text(field, state, d):
            reading = read_typed(field, text, d)
            merged[name] = write_plain(reading.value) if reading else text
            if reading and reading.other is not None:
                ambiguous[name] = text
    return merged, ambiguous
