"""A generated truss, cleared of idle parts and named as an engineer would."""

from dataclasses import replace
from string import ascii_uppercase

from strutwork.member.plane import angle_between
from strutwork.truss.model import Link, Truss


def tidy(truss: Truss, hair: float) -> Truss:
    """Drop idle links and supports, join links through bare nodes, and letter the nodes from the left."""
    links = [*truss.struts, *truss.ties]
    loaded = {action.node for action in truss.actions if abs(action.force) > truss.exactness / 5}
    for node, point in truss.nodes.items():
        around = [link for link in links if node in (link.start, link.end)]
        if node not in loaded and len(around) == 2:
            start, end = (link.start if link.end == node else link.end for link in around)
            if angle_between(point - truss.nodes[start], truss.nodes[end] - point) < 1e-5:
                links = [link for link in links if link not in around]
                links.append(Link(start, end, around[0].force))
    used = loaded | {name for link in links for name in (link.start, link.end)}
    left = min(point.real for point in truss.nodes.values())
    order = sorted(
        used, key=lambda n: (round((truss.nodes[n].real - left) / hair), truss.nodes[n].imag)
    )
    rank = {name: index for index, name in enumerate(order)}

    def nearest(name: str) -> str:
        return min(order, key=lambda other: abs(truss.nodes[other] - truss.nodes[name]))

    ranked = sorted((*sorted((rank[link.start], rank[link.end])), link.force) for link in links)
    return replace(
        truss,
        nodes={letters(rank[name]): truss.nodes[name] for name in order},
        links=tuple(Link(letters(int(a)), letters(int(b)), force) for a, b, force in ranked),
        actions=tuple(
            replace(
                action,
                node=letters(rank[action.node if action.node in rank else nearest(action.node)]),
            )
            for action in truss.actions
            if action.node in rank or action.kind == "load"
        ),
    )


def letters(index: int) -> str:
    """A, B, ... Z, AA, AB, ..."""
    return (letters(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]
