"""Making every mutant of a source file, with cosmic-ray's operators and three of our own."""

import copy
from collections.abc import Iterator
from dataclasses import dataclass

import parso
from cosmic_ray.operators.provider import OperatorProvider
from parso.tree import NodeOrLeaf

# cosmic-ray would also put each of 11 other operators for a +. Most of those fail on any input,
# which would flatter the score, so only the likely slips are made.
_ARITHMETIC = "Add_Sub Sub_Add Mul_Add Div_Mul FloorDiv_Mul Mod_FloorDiv LShift_RShift BitAnd_BitOr"
_COMPARISONS = (
    "Lt_LtE Lt_Gt LtE_Lt LtE_GtE Gt_GtE Gt_Lt GtE_Gt GtE_LtE Eq_NotEq Eq_LtE Eq_GtE NotEq_Eq "
    "NotEq_Lt NotEq_Gt Is_IsNot"
)
_OPERATORS = [
    *(f"ReplaceBinaryOperator_{pair}" for pair in _ARITHMETIC.split()),
    *(f"ReplaceComparisonOperator_{pair}" for pair in _COMPARISONS.split()),
    *("ReplaceUnaryOperator_Delete_USub", "ReplaceUnaryOperator_Delete_Not", "AddNot"),
    *("ReplaceTrueWithFalse", "ReplaceFalseWithTrue", "ReplaceAndWithOr", "ReplaceOrWithAnd"),
    *("NumberReplacer", "RemoveDecorator", "ZeroIterationForLoop"),
]
_PAIRS = [("min", "max"), ("minimum", "maximum"), ("any", "all"), ("ceil", "floor")]
_OPPOSITES = dict(_PAIRS) | {second: first for first, second in _PAIRS}
_NARROWER = {"int64": "int32", "float64": "float32", "float32": "float16"}
_CONVERSIONS = ("copy", "astype", "clip")
_CLAIMS = ("logics =", "ndims =")


@dataclass(frozen=True)
class Mutant:
    """`key` is the function and the changed line, so edits elsewhere leave it as it is."""

    key: str
    line: int
    source: str


def mutants_of(source: str) -> list[Mutant]:
    """Every distinct mutant, in the order of the source. The subject's claims are left alone."""
    lines = source.splitlines(keepends=True)
    seen, found = {source}, {}
    operators = [OperatorProvider()[name]() for name in _OPERATORS]
    for node in _nodes(parso.parse(source)):
        line = node.start_pos[0]
        if lines[line - 1].startswith(_CLAIMS):
            continue
        texts = list(_own_changes(node))
        for operator in operators:
            for index, _ in enumerate(operator.mutation_positions(node)):
                # An operator edits the node that it is given.
                changed = operator.mutate(copy.deepcopy(node, _keeping(node.parent)), index)
                texts.append(_left_out(node) if changed is None else _code(changed, node))
        for text in texts:
            mutated = _spliced(lines, node, text)
            if mutated not in seen:
                seen.add(mutated)
                number, change = _first_change(source, mutated)
                key = f"{_scope(node)}: {change}"
                while key in found:
                    key += " (again)"
                found[key] = Mutant(key, number, mutated)
    return sorted(found.values(), key=lambda mutant: mutant.line)


def _nodes(node: NodeOrLeaf) -> Iterator[NodeOrLeaf]:
    if node.type != "endmarker":
        yield node
    for child in getattr(node, "children", ()):
        yield from _nodes(child)


def _keeping(parent: NodeOrLeaf) -> dict[int, NodeOrLeaf]:
    return {id(parent): parent}


def _code(changed: NodeOrLeaf, node: NodeOrLeaf) -> str:
    return changed.get_code().removeprefix(node.get_first_leaf().prefix).lstrip(" ")


def _own_changes(node: NodeOrLeaf) -> Iterator[str]:
    """A function's opposite or a narrower type, a conversion left out, or a statement left out."""
    if node.type == "name":
        yield from (names[node.value] for names in (_OPPOSITES, _NARROWER) if node.value in names)
    elif node.type == "atom_expr":
        parts = [child.get_code() for child in node.children]
        for index, part in enumerate(parts):
            if part.startswith(".") and part[1:] in _CONVERSIONS:
                yield "".join(parts[:index] + parts[index + 2 :]).lstrip()
    elif node.type == "simple_stmt" and node.parent.type == "suite":
        first = node.children[0]
        is_last = node.get_next_sibling() is None and node.parent.parent.type == "funcdef"
        if first.type != "string" and not is_last:
            yield f"pass  {_left_out(node)}"


def _left_out(node: NodeOrLeaf) -> str:
    return f"# without {' '.join(node.get_code(include_prefix=False).split())}\n"


def _spliced(lines: list[str], node: NodeOrLeaf, text: str) -> str:
    (first, left), (last, right) = node.start_pos, node.end_pos
    before = "".join(lines[: first - 1]) + lines[first - 1][:left]
    return before + text + "".join(lines[last - 1 :])[right:]


def _first_change(source: str, mutated: str) -> tuple[int, str]:
    old, new = source.splitlines(), mutated.splitlines()
    index = next(i for i, pair in enumerate(zip(old, new, strict=False)) if pair[0] != pair[1])
    return index + 1, " ".join(new[index].rpartition("# ")[2].split())


def _scope(node: NodeOrLeaf) -> str:
    if node.type == "decorator":
        return node.parent.children[-1].name.value
    if decorated := node.search_ancestor("decorator"):
        return _scope(decorated)
    definition = node.search_ancestor("funcdef")
    return definition.name.value if definition else "module"
