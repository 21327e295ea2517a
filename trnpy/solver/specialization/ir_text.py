"""Edits of LLVM's intermediate code in its printed form, for which llvmlite has no interface.

An edit that misses a line leaves that line correct, and only slower.
"""

import re
from collections.abc import Iterator, Mapping

import networkx as nx

MEMORY = "memory"  # the global that holds the block of a `Structure`

_ADDRESS = rf"(?:@{MEMORY}\b|getelementptr [a-z ]*\(i8, ptr @{MEMORY}, i64 (\d+)\))"
_WHOLE_NUMBER_LOAD = re.compile(f"= load (i64|ptr), ptr {_ADDRESS},.*")
_ACCESS = re.compile(
    rf"^(  (?:store|\S+ = (?:load|getelementptr)) [^(\n]*, ptr ){_ADDRESS}", re.MULTILINE
)
_NAME = r'(?:"[^"]*"|[-\w.$]+)'
_VALUE = re.compile(f"%({_NAME})")
_LABEL = re.compile(f"({_NAME}):")
_TARGET = re.compile(f"label %({_NAME})")
_ASSIGNMENT = re.compile(f"  %({_NAME}) = (.*)")
_TABLE_LOAD = re.compile(f"load (?:i64|ptr), ptr %({_NAME})")
_FUNCTION_BODY = re.compile(r"(?<=\{\n).*?(?=\n\}\n)", re.DOTALL)
_LOOP_HINT = re.compile(r", !llvm\.loop !\d+")

_UNROLL, _KEEP = "!1000000", "!1000001"
_HINTS = f"""
{_UNROLL} = distinct !{{{_UNROLL}, !{{!"llvm.loop.unroll.full"}},
    !{{!"llvm.loop.unroll.runtime.disable"}}}}
{_KEEP} = distinct !{{{_KEEP}, !{{!"llvm.loop.unroll.disable"}}}}
"""


def fold_loads(text: str, known: Mapping[int, int | str]) -> tuple[str, int]:
    """Replace each load of a known number or address by its value, and count these loads."""
    count = 0

    def fold(load: re.Match[str]) -> str:
        nonlocal count
        kind, value = load[1], known.get(int(load[2] or 0))
        if value is None:
            return load[0]
        count += 1
        if isinstance(value, str):
            return f"= {'bitcast' if kind == 'ptr' else 'ptrtoint'} ptr {value} to {kind}"
        return f"= {'inttoptr' if kind == 'ptr' else 'bitcast'} i64 {value} to {kind}"

    return _WHOLE_NUMBER_LOAD.sub(fold, text), count


def address_from_register(text: str) -> str:
    """Address the memory from one register, since each absolute address takes an instruction."""

    def rebase(body: re.Match[str]) -> str:
        offsets = dict.fromkeys(each[2] or "0" for each in _ACCESS.finditer(body[0]))
        start = [f'  %{MEMORY}.base = call ptr asm "", "=r,0"(ptr @{MEMORY})']
        start += [
            f"  %{MEMORY}.{n} = getelementptr i8, ptr %{MEMORY}.base, i64 {n}" for n in offsets
        ]
        lines = _ACCESS.sub(lambda each: f"{each[1]}%{MEMORY}.{each[2] or 0}", body[0]).split("\n")
        first = 1 if _LABEL.match(lines[0]) else 0
        return "\n".join(lines[:first] + start + lines[first:])

    return _FUNCTION_BODY.sub(rebase, text)


def without_loop_hints(text: str) -> str:
    """Leave it to LLVM which loops to unroll."""
    return _LOOP_HINT.sub("", text)


def unroll_table_loops(text: str) -> str:
    """Ask LLVM to unroll in full the loops that step through a table, and no others."""
    return _FUNCTION_BODY.sub(_mark_loops, without_loop_hints(text)) + _HINTS


def _mark_loops(body: re.Match[str]) -> str:
    blocks: dict[str, list[str]] = {}
    for text in body[0].split("\n\n"):
        label = _LABEL.match(text)
        blocks[label[1] if label else ""] = text.split("\n")
    graph: nx.DiGraph[str] = nx.DiGraph()
    graph.add_nodes_from(blocks)
    for name, lines in blocks.items():
        graph.add_edges_from((name, each) for each in _TARGET.findall("".join(lines)))
    for header, latches, members in _loops(graph):
        hint = _UNROLL if _reads_table(blocks[header], [blocks[m] for m in members]) else _KEEP
        for latch in latches:
            if "!llvm.loop" not in blocks[latch][-1]:
                blocks[latch][-1] += f", !llvm.loop {hint}"
    return "\n\n".join("\n".join(lines) for lines in blocks.values())


def _loops(graph: "nx.DiGraph[str]") -> Iterator[tuple[str, list[str], set[str]]]:
    """Yield the header of each loop, the blocks that jump back to it, and all its blocks."""
    for members in nx.strongly_connected_components(graph):
        header = next((m for m in members if not members.issuperset(graph.pred[m])), None)
        latches = [each for each in graph.pred[header] if each in members] if header else []
        if header and latches:
            yield header, latches, members
            inner = members - {header}
            edges = [(a, b) for a in inner for b in graph.succ[a] if b in inner]
            rest: nx.DiGraph[str] = nx.DiGraph(edges)
            rest.add_edges_from(("", each) for each in graph.succ[header] if each in inner)
            yield from _loops(rest)


def _reads_table(header: list[str], blocks: list[list[str]]) -> bool:
    """Return whether a loop loads a whole number from an address that moves with its counter."""
    sources = {m[1]: m[2] for lines in blocks for m in map(_ASSIGNMENT.match, lines) if m}
    counters = {m[1] for m in map(_ASSIGNMENT.match, header) if m and m[2].startswith("phi ")}
    waiting = [m[1] for m in map(_TABLE_LOAD.match, sources.values()) if m]
    seen = set(waiting)
    while waiting:
        name = waiting.pop()
        if name in counters:
            return True
        source = sources.get(name, "")
        if not source.startswith("phi "):
            operands = set(_VALUE.findall(source)) - seen
            seen |= operands
            waiting += operands
    return False
