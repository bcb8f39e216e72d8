"""Sparse arrays that a program computed, and their diagonal."""

import numpy as np
import pytest
from scipy.sparse import csgraph, csr_array

import electrician
from tests.helpers.reading import read, refusal, rows_of


def correlations(points):
    return np.corrcoef(points, dtype=points.dtype)


def distances_by_gram_formula(points):
    squares = (points * points).sum(axis=1)
    return np.sqrt(np.maximum(squares[:, None] - 2 * points @ points.T + squares, 0))


@pytest.mark.parametrize("compute", [correlations, distances_by_gram_formula])
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_a_computed_matrix_gives_the_tree_of_its_upper_triangle(compute, dtype):
    rounded = 0
    for side in 3, 4, 5, 12, 60:
        square = compute(np.random.default_rng(side).normal(size=(side, 8)).astype(dtype))
        answer = electrician.solve(csr_array(square), cheapest=True)
        tree = csgraph.minimum_spanning_tree(csr_array(np.triu(square, 1)))
        assert {edge[:2] for edge in answer.edges} == set(zip(*tree.nonzero(), strict=True))
        assert float(answer.cost) == pytest.approx(tree.sum(), abs=1e-4)
        has_note = any("taken for rounding" in note for note in answer.notes)
        assert has_note == (square != square.T).any()
        rounded += has_note
    assert rounded


def test_the_upper_entry_is_used_and_the_note_gives_the_largest_difference():
    wires = read(csr_array([[0, 1.5, 2.5], [1.5000003, 0, 0], [2.5000001, 0, 0]]))
    assert [row[3] for row in rows_of(wires)] == ["1.5", "2.5"]
    assert "differ by up to 3e-07" in wires.notes[1]


@pytest.mark.parametrize(
    ("square", "message"),
    [
        ([[0, 1.5, 2.5], [1.5000003, 0, 0], [2.501, 0, 0]], "from 1 to 3 is 2.5, but from 3 to 1 is 2.501"),
        ([[0, 10**9], [10**9 + 1, 0]], "not symmetric"),
        ([[0, 1e9], [1e9 + 1, 0]], "not symmetric"),
        (np.array([[0, 0.1], [0.2, 0]], dtype=np.float32), "is 0.1, but from 2 to 1 is 0.2;"),
    ],
)
def test_more_than_rounding_is_refused_even_as_a_matrix(square, message):
    assert message in refusal(csr_array(square)).message
    assert message in refusal(csr_array(square), matrix=True).message


@pytest.mark.parametrize("diagonal", [[0, 0.5, 0], [2.5, 3.5, 1.5], [0, 1, 0]])
def test_an_uneven_diagonal_offers_the_option_that_ignores_it(diagonal):
    square = csr_array(np.diag(diagonal) + np.array([[0, 4, 5], [4, 0, 6], [5, 6, 0]]))
    assert refusal(square).advice.options == {"matrix": True}
    wires = read(square, matrix=True)
    assert (electrician.solve(wires).cost, len(wires.notes)) == (11, 1)
    assert "both ends are at place" in read(square, skip_bad_rows=True).notes[1]
