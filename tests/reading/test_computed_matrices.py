"""A matrix that a program computed is read, though it is symmetric only up to rounding."""

import io
import math

import numpy as np
import pandas
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

import electrician
from tests.helpers.reading import read, refusal, rows_of


def gram_distances(points):
    squares = (points * points).sum(axis=1)
    return np.sqrt(np.maximum(squares[:, None] - 2 * points @ points.T + squares, 0))


def correlations(points):
    return np.corrcoef(points, dtype=points.dtype)


def correlation_distances(points):
    return np.sqrt(np.maximum(2 * (1 - correlations(points)), 0))


def saved_by_numpy(matrix):
    file = io.BytesIO()
    np.savetxt(file, matrix, delimiter=",")
    return file.getvalue()


def labelled(matrix):
    names = [f"P{place}" for place in range(len(matrix))]
    return pandas.DataFrame(matrix, names, names)


METHODS = [
    correlations,
    correlation_distances,
    gram_distances,
    lambda points: pandas.DataFrame(points.T).corr().to_numpy().astype(points.dtype),
    lambda points: cdist(points, points, "cosine").astype(points.dtype),
]
FORMS = [
    np.asarray,
    np.ndarray.tolist,
    pandas.DataFrame,
    labelled,
    csr_array,
    saved_by_numpy,
    lambda matrix: labelled(matrix).to_csv().encode(),
]


def test_the_tree_is_scipys_for_every_method_form_size_and_precision():
    for seed in range(280):
        rng = np.random.default_rng(seed)
        method, form = METHODS[seed % len(METHODS)], FORMS[seed % len(FORMS)]
        side = rng.choice([3, 3, 4, 4, 5, 8, 30])
        points = rng.normal(size=(side, 12)) * 10.0 ** rng.integers(-3, 4)
        matrix = method(points.astype(rng.choice([np.float32, np.float64])))

        answer = electrician.solve(electrician.read(form(matrix)), cheapest=True)

        expected = minimum_spanning_tree(csr_array(np.triu(matrix, 1).astype(np.float64))).data
        assert len(answer.order) == side * (side - 1) / 2, seed
        assert math.isclose(answer.cost, expected.sum(), abs_tol=1e-6 * np.abs(expected).sum()), seed


@pytest.mark.parametrize("form", FORMS)
def test_a_matrix_that_is_not_symmetric_is_refused_with_its_first_unequal_pair(form):
    matrix = correlations(np.random.default_rng(1).normal(size=(6, 12)))
    matrix[[1, 2], [3, 4]] = 0.125, 0.75
    assert "not symmetric" in str(refusal(form(matrix)))
    assert "125" in str(refusal(form(matrix))).replace(".", "")


def test_the_upper_entry_is_used_and_a_note_gives_the_largest_difference():
    wires = read("0,1.5,2.5000001\n1.5000004,0,3.5\n2.5,3.5,0")
    assert [wire[2] for wire in rows_of(wires)] == ["1.5", "2.5000001", "3.5"]
    assert "differ by up to 4e-07" in wires.notes[1]


def test_noise_beside_a_zero_is_rounding():
    assert len(read(",A,B,C\nA,0,0,2.5\nB,1e-17,0,3.5\nC,2.5,3.5,0")) == 2


@pytest.mark.parametrize("dtype", [int, float, str])
def test_whole_numbers_get_no_tolerance(dtype):
    matrix = np.array([[0, 5_000_000, 7], [5_000_001, 0, 9], [7, 9, 0]]).astype(dtype)
    assert "5000001" in str(refusal(labelled(matrix)))


def test_a_triangle_whose_last_weights_are_close_keeps_them():
    assert len(read(",,,\n500.1,,,\n700,500.2,,\n900,800,500.3,\n")) == 6
