"""Layers import only downward, and only the public names of the teaching layer."""

import ast
from importlib.util import resolve_name

from chapters import ROOT

RANKS = {"weather": 1, "teaching": 2, "publishing": 3, "_command": 3, "questions": 3}


def imports():
    """Each import of the package: the importing file's layer, the file, and the name's parts."""
    for file in [*ROOT.glob("solarnb/**/*.py"), *ROOT.glob("book/questions/*.py")]:
        path = file.relative_to(ROOT).with_suffix("")
        for node in ast.walk(ast.parse(file.read_bytes())):
            names = [one.name for one in node.names] if isinstance(node, ast.Import) else []
            if isinstance(node, ast.ImportFrom):
                module = "." * node.level + (node.module or "")
                module = resolve_name(module, ".".join(path.parent.parts))
                names = [f"{module}.{one.name}" for one in node.names]
            for first, *rest in (name.split(".") for name in names):
                if first == "solarnb" and rest:
                    yield path.parts[1], path.as_posix(), rest


def test_no_layer_imports_one_above_it():
    found = {file for layer, file, name in imports() if RANKS.get(name[0], 0) > RANKS.get(layer, 0)}
    assert found == {"solarnb/__init__"}  # which names `check` and the weather for a type checker


def test_the_layers_above_teaching_and_the_questions_use_public_names():
    used = [
        (file, name)
        for layer, file, name in imports()
        if layer == "questions" or (name[0] == "teaching" and layer != "teaching")
    ]
    assert {"solarnb/publishing/_cells", "solarnb/_command"} < {file for file, _ in used}
    assert [(file, name) for file, name in used if any(part[0] == "_" for part in name)] == []
