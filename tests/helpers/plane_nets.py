"""Seeded nets in the plane, and a plain dense adjustment to hold the core against.

Points are north + i·east, so that a bearing is an argument.
"""

import numpy as np

from soldner.geodesy.nets.net import Angle, Direction, Distance, Net

RHO = 180 * 3600 / np.pi
MIXES = ("distances", "directions", "angles", "directions and distances", "all")


def positions(points, names=None):
    """As the core takes them: north and west."""
    return {name: (points[name].real, -points[name].imag) for name in names or points}


def observed(points, chance, angles=(), sets=(), distances=()):
    """Observations with errors of mixed sizes. A set is a station and its targets."""

    def bearing(start, end):
        return np.angle(points[end] - points[start], deg=True)

    def spoilt(value, sds, unit):
        sd = float(chance.choice(sds))
        return value + chance.normal(0, sd) / unit, sd

    net = Net([], [], [])
    for at, left, right in angles:
        degrees, sd = spoilt(bearing(at, right) - bearing(at, left), (1, 2, 6), 3600)
        net.angles.append(Angle(at, left, right, degrees % 360, sd))
    for number, (at, *targets) in enumerate(sets):
        zero = chance.uniform(0, 360)
        for target in targets:
            degrees, sd = spoilt(bearing(at, target) - zero, (1, 2, 6), 3600)
            net.directions.append(Direction(at, target, degrees % 360, sd, str(number)))
    for start, end in distances:
        metres, sd = spoilt(abs(points[end] - points[start]), (0.003, 0.01, 0.03), 1)
        net.distances.append(Distance(start, end, metres, sd))
    return net


def scattered(chance, count):
    """Points in a square of 3 km, at least 150 m apart."""
    points = []
    while len(points) < count:
        point = complex(*chance.uniform(0, 3000, 2))
        points += [point] * all(abs(point - other) > 150 for other in points)
    return {f"P{index}": point for index, point in enumerate(points)}


def random_net(seed, most=9):
    """Return points, the names of the known ones, and a net that may be too thin or ample."""
    chance = np.random.default_rng(seed)
    mix, held = MIXES[seed % len(MIXES)], int(chance.integers(2, 5))
    points = scattered(chance, held + int(chance.integers(1, most + 1)))
    names, angles, sets, distances = list(points), [], [], []
    kinds = [k for k in ("angles", "directions", "distances") if k in mix or mix == "all"]
    wanted = 2 * (len(names) - held) * chance.uniform(1, 2.2)
    while len(angles) + len(distances) + sum(len(one) - 2 for one in sets) < wanted:
        kind, picked = chance.choice(kinds), chance.permutation(names).tolist()
        if kind == "angles":
            angles.append(picked[:3])
        elif kind == "directions":
            sets.append(picked[: chance.integers(3, 6)])
        else:
            distances.append(picked[:2])
    return points, names[:held], observed(points, chance, angles, sets, distances)


class Dense:
    """The net's equations with all unknowns in one matrix, and slopes by differences."""

    def __init__(self, points, known, net):
        self.points, self.net = points, net
        self.free = [name for name in net.graph if name not in known]
        self.sets = sorted({(one.station, one.set) for one in net.directions})

    def misfits(self, unknowns):
        """Each correction over its expected error."""
        count = 2 * len(self.free)
        at = self.points | dict(zip(self.free, unknowns[:count].view(complex)))
        zero = dict(zip(self.sets, unknowns[count:] / RHO))
        found = []
        for one in self.net.observations:
            sight = at[one[1]] - at[one.station]
            if isinstance(one, Distance):
                found.append((abs(sight) - one.metres) / one.sd)
                continue
            if isinstance(one, Angle):
                sight = (at[one.right] - at[one.station]) / sight
            else:
                sight /= np.exp(1j * zero[one.station, one.set])
            found.append(RHO * np.angle(sight / np.exp(1j * np.radians(one.degrees))) / one.sd)
        return np.array(found)

    def start(self):
        zeros = {
            (one.station, one.set): RHO * np.angle(self.points[one[1]] - self.points[one[0]])
            - 3600 * one.degrees
            for one in self.net.directions
        }
        places = np.array([self.points[name] for name in self.free], complex).view(float)
        return np.append(places, [zeros[key] for key in self.sets])

    def design(self, unknowns):
        steps = 0.01 * np.eye(unknowns.size)
        slopes = [self.misfits(unknowns + s) - self.misfits(unknowns - s) for s in steps]
        return np.transpose(slopes) / 0.02

    def loose(self):
        _, strengths, ways = np.linalg.svd(self.design(self.start()))
        moved = abs(ways[np.sum(strengths > 1e-7) :]).max(axis=0, initial=0) > 1e-5
        return {name for name, *both in zip(self.free, moved[::2], moved[1::2]) if any(both)}

    def solve(self):
        """Return the new points, their 2 × 2 cofactors, the misfits and their redundancies."""
        unknowns = self.start()
        for _ in range(6):
            design = self.design(unknowns)
            unknowns -= np.linalg.lstsq(design, self.misfits(unknowns), rcond=None)[0]
        inverse = np.linalg.pinv(design)
        cofactors = [inverse[2 * i : 2 * i + 2] for i in range(len(self.free))]
        return (
            dict(zip(self.free, unknowns[: 2 * len(self.free)].view(complex))),
            {name: rows @ rows.T for name, rows in zip(self.free, cofactors)},
            self.misfits(unknowns),
            1 - np.diag(design @ inverse),
        )


def _walk(chance, start, end, names, wobble):
    steps = np.linspace(start, end, len(names) + 2)[1:-1]
    size = wobble * abs(end - start) / (len(names) + 1)
    return {name: z + size * complex(*chance.uniform(-1, 1, 2)) for name, z in zip(names, steps)}


def _along(*chains):
    """The angles and distances of traverses."""
    return {
        "angles": [(c[i], c[i - 1], c[i + 1]) for c in chains for i in range(1, len(c) - 1)],
        "distances": [pair for c in chains for pair in zip(c, c[1:])],
    }


def _grid(chance, rows, columns, wobble):
    """Points, and for each its neighbours, the diagonal ones too."""
    cells = [(r, c) for r in range(rows) for c in range(columns)]
    points = {
        f"{r}.{c}": 500 * complex(*np.add((r, c), chance.uniform(-wobble, wobble, 2)))
        for r, c in cells
    }
    near = {
        f"{r}.{c}": [f"{i}.{j}" for i, j in cells if max(abs(i - r), abs(j - c)) == 1]
        for r, c in cells
    }
    return points, near


def figures(seed, size=5):
    """Yield the name, points, known names and net of the textbooks' figures. None has a twin.

    With every third seed the traverses are straight and the grids square.
    """
    chance, wobble = np.random.default_rng(seed), 0.3 * (seed % 3 > 0)
    few = dict(zip("ABCDPQR", scattered(chance, 7).values()))
    lines = [[f"{line}{i}" for i in range(size)] for line in "abc"]
    star = dict(few)
    for end, line in zip("ABC", lines):
        star |= _walk(chance, few[end], few["P"], line, wobble)
    spokes = [[end, *line, "P"] for end, line in zip("ABC", lines)]
    node = _along(*spokes) | {"sets": [["P", *(line[-1] for line in lines)]]}
    straight = few | _walk(chance, few["A"], few["B"], lines[0], wobble)
    grid, near = _grid(chance, size, size, wobble)
    first, *_, last = grid
    corners = [first, f"0.{size - 1}", last]
    rounds = [[name, *others] for name, others in near.items()]
    sides = [(name, other) for name, others in near.items() for other in others if name < other]
    unvisited = [one for one in rounds if sum(map(int, one[0].split("."))) % 2 == 0]
    polar = [(one[0], target) for one in unvisited for target in one[1:]]
    for name, points, known, plan in [
        ("resection", few, "ABCD", {"sets": ["PABCD"]}),
        ("resection in two sets", few, "ABC", {"sets": ["PAB", "PBC", "PCAB"]}),
        ("intersection", few, "ABCD", {"angles": ["ABP", "CPD", "BAP"]}),
        ("side section", few, "AB", {"angles": ["ABP", "PAB"]}),
        ("Hansen's problem", few, "AB", {"sets": ["PABQ", "QABP"]}),
        ("Marek's problem", few, "ABCD", {"sets": ["PABQ", "QCDP"]}),
        ("chain of resections", few, "ABC", {"sets": ["PABQ", "QPBR", "RQBC"]}),
        ("free station", few, "AB", {"sets": ["PAB"], "distances": ["PA", "PB"]}),
        ("three distances", few, "ABC", {"distances": ["PA", "PB", "PC"]}),
        ("traverse without orientation", straight, "AB", _along(["A", *lines[0], "B"])),
        ("oriented traverse", straight, "ABCD", _along(["C", "A", *lines[0], "B", "D"])),
        ("node of traverses", star, "ABC", node),
        ("grid of directions", grid, [first, last], {"sets": rounds}),
        ("grid of distances", grid, corners, {"distances": sides}),
        ("grid of both", grid, [first, last], {"sets": rounds, "distances": sides}),
        ("free stations", grid, corners, {"sets": unvisited, "distances": polar}),
    ]:
        yield name, points, list(known), observed(points, chance, **plan)
