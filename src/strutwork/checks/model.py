"""A truss in its concrete, with its steel and its nodal zones: what every check reads."""

from dataclasses import dataclass
from functools import cached_property

from strutwork.codes.edition import Edition, Grid
from strutwork.member.member import Member
from strutwork.member.plane import UP, Segment, angle_between_lines, unit
from strutwork.member.web import DIRECTIONS, NO_STEEL, WebLayer
from strutwork.truss.model import Link, Truss
from strutwork.truss.rules import runs_along_face
from strutwork.truss.tie_steel import TieSteel, tie_steel
from strutwork.truss.zones import Zone, nodal_zones


@dataclass(frozen=True)
class Model:
    member: Member
    code: Edition
    truss: Truss

    @property
    def fc(self) -> float:
        """The concrete strength that the code counts."""
        return min(self.member.fc, self.code.fc_range[1])

    @cached_property
    def steel(self) -> dict[Link, TieSteel]:
        return {tie: tie_steel(self.member, self.truss, tie) for tie in self.truss.ties}

    @cached_property
    def zones(self) -> dict[str, Zone]:
        return nodal_zones(self.member, self.truss, self.steel)

    @cached_property
    def boundary_struts(self) -> frozenset[Link]:
        truss = self.truss
        return frozenset(s for s in truss.struts if runs_along_face(self.member, truss.ends(s)))

    @cached_property
    def grids(self) -> dict[Link, list[Grid]]:
        """Each different grid of distributed steel that a strut passes through."""
        return {strut: self._grids(strut) for strut in self.truss.struts}

    @cached_property
    def crack_control(self) -> dict[Link, bool]:
        thickness = self.member.shape.thickness
        return {
            strut: all(self.code.controls_cracks(grid, thickness) for grid in grids)
            for strut, grids in self.grids.items()
        }

    def crack_control_at(self, node: str) -> bool:
        struts = [spoke.link for spoke in self.truss.spokes[node] if spoke.force < 0]
        if struts:
            return all(self.crack_control[strut] for strut in struts)
        point, web = self.truss.nodes[node], self.member.web
        layers = web.at(point, "vertical"), web.at(point, "horizontal")
        grid = Grid(*layers, 90.0, self.effective_depth(point.real), self.member.fc)
        return self.code.controls_cracks(grid, self.member.shape.thickness)

    def effective_depth(self, x: float) -> float:
        """From the compression face to the ties that cross a vertical section, less any opening."""
        hair = self.member.shape.hair
        return min(self._depth_at(x - 10 * hair), self._depth_at(x + 10 * hair)) or self._depth_at(
            x
        )

    def _depth_at(self, x: float) -> float:
        pieces = self.member.shape.chords(complex(x, 0), UP)
        depth = sum(top - bottom for bottom, top in pieces)
        moment = pull = 0.0
        for start, end, force in self._level_ties:
            if start.real <= x <= end.real:
                y = start.imag + (end - start).imag * (x - start.real) / (end - start).real
                above = sum(max(0.0, top - max(bottom, y)) for bottom, top in pieces)
                moment += force * max(above, depth - above)
                pull += force
        return moment / pull if pull else 0.8 * depth

    @cached_property
    def _level_ties(self) -> list[tuple[complex, complex, float]]:
        placed = ((sorted(self.truss.ends(t), key=lambda p: p.real), t) for t in self.truss.ties)
        return [(a, b, tie.force) for (a, b), tie in placed if angle_between_lines(b - a, 1) < 40]

    def _grids(self, strut: Link) -> list[Grid]:
        start, end = self._web_path(strut)
        web = self.member.web
        layers = [[layer for _, layer in web.along(start, end, d)] for d in DIRECTIONS]
        pairs: dict[tuple[WebLayer, WebLayer], None] = dict.fromkeys(zip(*layers, strict=True))
        slope = angle_between_lines(end - start, 1)
        depth = self.effective_depth((start + end).real / 2)
        return [Grid(*pair, slope, depth, self.member.fc) for pair in pairs or [(NO_STEEL,) * 2]]

    def _web_path(self, strut: Link) -> Segment:
        """The strut between its nodal zones; for a chord, the web beside it."""
        start, end = self.truss.ends(strut)
        axis, shift = unit(end - start), 0j
        trims = [min(0.1 * abs(end - start), 2 * self.member.clearance(p)) for p in (start, end)]
        if strut in self.boundary_struts:
            left, right = (self.member.shape.reach((start + end) / 2, axis * s) for s in (1j, -1j))
            shift = axis * 1j * (left - right) / 2
        return start + shift + axis * trims[0], end + shift - axis * trims[1]
