"""Lists the public names of a checkout: `python -m tests.interfaces.names > VERSION.txt`.

A line holds a module, one of its names, and that name's arguments or members.
"""

import ast
from pathlib import Path

PACKAGES = ("calculations", "catalog", "config", "quotes", "selector")


def defined(node):
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return [node.name]
    targets = [node.target] if isinstance(node, ast.AnnAssign) else getattr(node, "targets", [])
    return [n.id for target in targets for n in ast.walk(target) if isinstance(n, ast.Name)]


def parts(node):
    if isinstance(node, ast.FunctionDef):
        return [argument.arg for argument in (*node.args.args, *node.args.kwonlyargs)]
    members = node.body if isinstance(node, ast.ClassDef) else []
    return [name for member in members for name in defined(member) if name[0] != "_"]


if __name__ == "__main__":
    for path in sorted(file for package in PACKAGES for file in Path(package).rglob("*.py")):
        module = ".".join(path.with_suffix("").parts).removesuffix(".__init__")
        # Importing config.wsgi starts the application.
        if "migrations" in path.parts or module in ("config.wsgi", "config.settings"):
            continue
        print(module, "__name__")
        for node in ast.parse(path.read_text("utf-8")).body:
            for name in defined(node):
                if name[0] != "_":
                    print(module, name, *parts(node))
