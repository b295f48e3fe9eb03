"""An order of elimination that keeps a net's normal equations sparse: nested dissection.

The net is cut along a line of few stations, the pieces likewise, and each cut is eliminated after
its pieces. Memory then grows about as the number of stations, whatever the net's shape.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from .net import components, levels_from

Graph = dict[int, set[int]]
#: Nodes. A smaller piece is solved faster whole than cut.
_SMALLEST_PIECE = 32


def _within(graph: Graph, nodes: set[int]) -> Graph:
    return {node: graph[node] & nodes for node in sorted(nodes)}


def _cut(graph: Graph, start: int) -> set[int]:
    """Few nodes that part a connected graph: its hubs, else a ring round the outlying `start`."""
    longest_ring = max(_SMALLEST_PIECE, 3 * math.sqrt(len(graph)))
    hubs = {node for node, others in graph.items() if len(others) > longest_ring}
    if hubs:
        return hubs
    levels = levels_from(start, graph)
    best, lowest, inside = set(graph), math.inf, 1
    for level, beyond in zip(levels[1:], map(set, levels[2:])):
        ring = {node for node in level if not graph[node].isdisjoint(beyond)}
        inside += len(level)
        cost = len(ring) / min(inside, len(graph) - inside + len(ring))
        if cost < lowest:
            best, lowest = ring, cost
    return best


def elimination_groups(graph: Graph) -> Iterator[list[int]]:
    """Yield groups of nodes, from the last that is to be eliminated to the first."""
    waiting = [graph]
    while waiting:
        graph = waiting.pop()
        small_parts: list[int] = []
        for part in components(graph):
            if len(part) > _SMALLEST_PIECE:
                cut = _cut({node: graph[node] for node in part}, part[-1])
                yield sorted(cut)
                waiting.append(_within(graph, set(part) - cut))
                continue
            if len(small_parts) + len(part) > _SMALLEST_PIECE:
                yield small_parts
                small_parts = []
            small_parts += part
        if small_parts:
            yield small_parts
