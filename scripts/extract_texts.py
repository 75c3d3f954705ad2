"""Finds the texts to translate in Python files. Babel's own extractor misses those in f-strings."""

import ast
from collections.abc import Collection, Iterator
from typing import BinaryIO


def extract(
    file: BinaryIO, keywords: Collection[str], comment_tags: object, options: object
) -> Iterator[tuple[int, str, str, list[str]]]:
    for node in ast.walk(ast.parse(file.read())):
        if isinstance(node, ast.Call) and node.args and isinstance(node.args[0], ast.Constant):
            name = getattr(node.func, "id", getattr(node.func, "attr", ""))
            if name in keywords:
                yield node.lineno, name, str(node.args[0].value), []
