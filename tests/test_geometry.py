"""Hilbert bases, sails, h* and IDP, as each reader finds them in a dataset, are those of Normaliz."""

import json
import random
import re
import subprocess

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from readers import read_with_each


def dot(u, v):
    return sum(a * b for a, b in zip(u, v, strict=True))


@pytest.fixture
def normaliz(tmp_path):
    def run(goal, **blocks):
        lines = ["amb_space auto", *(f"{kind} {json.dumps(rows)}" for kind, rows in blocks.items()), goal]
        (tmp_path / "n.in").write_text("\n".join(lines) + "\n")
        subprocess.run(["normaliz", "-x=1", tmp_path / "n.in"], check=True)
        return (tmp_path / "n.out").read_text()

    return run


def rows_under(title, output):
    blocks = re.findall(rf"^\d+ (?:{title}).*:\n((?:[ \d-]+\n)*)", output, re.MULTILINE)
    return sorted([int(word) for word in line.split()] for block in blocks for line in block.splitlines())


def hilbert_basis(normaliz, edges):
    output = normaliz("HilbertBasis", cone=edges)
    return rows_under("(?:further )?Hilbert basis elements|lattice points in polytope", output)


def sail(normaliz, edges, basis):
    hull = normaliz("SupportHyperplanes", vertices=[[*point, 1] for point in basis], cone=edges)
    corners = [row[:-1] for row in rows_under("vertices of polyhedron", hull)]
    faces = []
    for *normal, constant in rows_under("support hyperplanes", hull):
        if all(dot(normal, edge) > 0 for edge in edges):
            vertices = [corner for corner in corners if dot(normal, corner) == -constant]
            area = re.search(r"volume \(lattice normalized\) = (\d+)", normaliz("Volume", polytope=vertices))
            faces.append({"vertices": vertices, "area": int(area[1]), "distance": -constant})
    return sorted(faces, key=lambda face: face["vertices"])


def flat(points, integer):
    return [integer(entry) for point in points for entry in point]


def sweep(program, folder, generator, extras=("hilbert_basis", "sail"), **output):
    config = {"generator": generator, "extras": extras, "output": output}
    (folder / "c.yaml").write_text(json.dumps(config))
    subprocess.run([program, "-c", folder / "c.yaml", "--out", folder / "out"], check=True)
    return read_with_each(program, folder / "out")


@pytest.mark.parametrize(
    ("k", "m", "bound", "count", "output"),
    [
        (2, 3, 60, 10, {}),
        (3, 3, 6, 25, {}),
        (3, 3, 40, 8, {"format": "arrow"}),
        (3, 3, 12, 10, {"integers": "text"}),
        (4, 4, 6, 20, {}),
        (4, 6, 9, 10, {}),
        (6, 6, 3, 10, {}),
    ],
)
def test_random_cones_agree_with_normaliz(program, normaliz, tmp_path, k, m, bound, count, output):
    draw, cones = random.Random(f"{k} {m} {bound}"), []
    while len(cones) < count:
        edges = [[draw.randint(-bound, bound) for _ in range(m)] for _ in range(k)]
        if re.search(rf"rank = {k}\b", normaliz("Rank", cone=edges)):
            cones.append(edges)
    (tmp_path / "cones.txt").write_text("".join(f"{edges}\n" for edges in cones))
    integer, want = str if "integers" in output else int, []
    for edges in cones:
        basis, faces = hilbert_basis(normaliz, edges), None
        if k == 3:
            faces = [
                {"vertices": flat(face["vertices"], integer)}
                | {key: integer(face[key]) for key in ("area", "distance")}
                for face in sail(normaliz, edges, basis)
            ]
        want.append([flat(basis, integer), integer(len(basis)), faces])
    generator = {"kind": "file", "path": str(tmp_path / "cones.txt")}
    for reader, rows in sweep(program, tmp_path, generator, **output).items():
        assert [[row["hilbert_basis"], row["hilbert_size"], row["sail"]] for row in rows] == want, reader


def test_points_beyond_int64_are_text_though_the_edges_fit(program, tmp_path):
    big = 2**63 - 1
    (tmp_path / "cones.txt").write_text(f"[[1,0,0,{big}],[0,1,0,{big}],[1,1,2,{big - 1}]]\n")
    generator = {"kind": "file", "path": str(tmp_path / "cones.txt")}
    for reader, (row,) in sweep(program, tmp_path, generator).items():
        assert max(int(entry) for entry in row["hilbert_basis"]) > big, reader


def draw_simplex(draw, d, height):
    """Draws a triangular matrix, so that the volume is modest, and then hides its shape."""
    vertices = [[0] * d]
    for i in range(d):
        vertices.append([draw.randrange(height) for _ in range(i)] + [draw.randint(1, height)] + [0] * (d - 1 - i))
    for _ in range(2 * d):
        to, by = draw.sample(range(d), 2)
        factor, shift = draw.randint(-2, 2), draw.randint(-3, 3)
        for vertex in vertices:
            vertex[to] += factor * vertex[by] + shift
    draw.shuffle(vertices)
    return vertices


def ehrhart_data(normaliz, vertices):
    edges = [[*vertex, 1] for vertex in vertices]
    output = normaliz("HilbertSeries\nHilbertBasis", cone=edges, grading=[0] * (len(edges) - 1) + [1])
    numerator, denominator = re.search(r"Hilbert series:\n(.*)\ndenominator.*\n(.*)", output).groups()
    assert denominator.replace(" ", "") == f"1:{len(edges)}"
    h_star = [int(word) for word in numerator.split()]
    basis = rows_under("(?:further )?Hilbert basis elements|lattice points in polytope", output)
    points = sum(point[-1] == 1 for point in basis)
    return [h_star + [0] * (len(edges) - len(h_star)), points, points == len(basis)]


@pytest.mark.parametrize(("d", "height"), [(2, 30), (3, 6), (3, 14), (4, 4), (5, 3), (6, 2)])
def test_random_simplices_agree_with_normaliz(program, normaliz, tmp_path, d, height):
    draw = random.Random(f"{d} {height}")
    simplices = [draw_simplex(draw, d, height) for _ in range(30)]
    want = [ehrhart_data(normaliz, vertices) for vertices in simplices]
    assert {idp for _, _, idp in want} == {True, d == 2}
    (tmp_path / "simplices.txt").write_text("".join(f"{vertices}\n" for vertices in simplices))
    generator = {"kind": "file", "path": str(tmp_path / "simplices.txt"), "layout": "vertices"}
    for reader, rows in sweep(program, tmp_path, generator, ["h_star", "idp"]).items():
        assert [[row["h_star"], row["lattice_points"], row["idp"]] for row in rows] == want, reader


@pytest.mark.parametrize(
    ("layout", "columns"),
    [
        ("vertices", {"vertices": [[[-2, -3], [1, 0], [0, 1]]]}),
        ("vertices", {"x1": [-2], "y1": [-3], "x2": [1], "y2": [0], "x3": [0], "y3": [1]}),
        ("projective", {"weights": [[1, 2, 3]]}),
        ("projective", {"degree": [6], "w0": [1], "w1": [2], "w2": [3]}),
    ],
)
def test_simplices_are_read_from_parquet(program, tmp_path, layout, columns):
    pq.write_table(pa.table(columns), tmp_path / "simplices.parquet")
    generator = {"kind": "file", "path": str(tmp_path / "simplices.parquet"), "layout": layout}
    for reader, (row,) in sweep(program, tmp_path, generator, ["h_star"]).items():
        assert [row["edges"], row["h_star"]] == [[-2, -3, 1, 1, 0, 1, 0, 1, 1], [1, 4, 1]], reader
