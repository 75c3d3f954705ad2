"""Every text exists in both languages, and every remark has one."""

import ast
import re

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po
from django.conf import settings

from selector.wording.display import display
from selector.wording.remarks import TEXTS

ROOT = settings.ASSETS_DIR


def calls(package, names):
    """The literal first arguments of calls to these functions."""
    for path in (ROOT / package).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            name = isinstance(node, ast.Call) and getattr(
                node.func, "id", getattr(node.func, "attr", "")
            )
            if name in names and node.args and isinstance(node.args[0], ast.Constant):
                yield node.args[0].value, {keyword.arg for keyword in node.keywords}


def placeholders(text):
    return set(re.findall(r"%\((\w+)\)s", text))


def test_german_is_complete_and_compiled():
    found = extract_from_dir(ROOT / "templates", [("**.*", "jinja2")], {"**": {"silent": "false"}})
    used = {message for _, _, message, *_ in found}
    for package in ("catalog", "selector", "quotes"):
        used |= {text for text, _ in calls(package, ("_", "N_", "gettext"))}
    with (ROOT / "locale/de/LC_MESSAGES/django.po").open("rb") as file:
        german = {message.id: message.string for message in read_po(file) if message.id}
    assert used == set(german)
    for english, translated in german.items():
        assert translated and placeholders(translated) == placeholders(english), english
        assert translated.count("%%") == english.count("%%"), english
        assert display("de", "metric").gettext(english) == translated


def test_every_remark_has_a_text_for_its_figures():
    for package in ("calculations", "selector", "quotes"):
        for code, figures in calls(package, ("note", "confirm", "fail")):
            assert placeholders(TEXTS[code]) <= figures, code


@pytest.mark.parametrize(
    ("language", "system", "value", "unit", "expected"),
    [
        ("en", "metric", 13_450.7, "nm", "13 451 Nm"),
        ("de", "metric", 17.5, "mm", "17,5 mm"),
        ("de", "metric", 710, "rpm", "710 U/min"),
        ("en", "metric", 0.04, "mm", "0.04 mm"),
        ("en", "us", 315, "mm", "12.40 in"),
        ("en", "us", 120, "c", "248 °F"),
        ("en", "us", -40, "c", "−40 °F"),
    ],
)
def test_amounts(language, system, value, unit, expected):
    assert display(language, system).amount(value, unit) == expected.replace(" ", "\u00a0")


@pytest.mark.parametrize(("utilisation", "shown"), [(0.999, "100"), (1, "100"), (1.001, "101")])
def test_a_utilisation_above_the_limit_never_reads_100(utilisation, shown):
    assert display("en", "metric").percent(utilisation) == f"{shown}\u00a0%"
