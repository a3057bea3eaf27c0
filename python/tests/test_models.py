"""Every way to give a model. The truths come from NumPy's eigenvalues."""

import numpy as np
import pytest

import glyap

SET = np.random.default_rng(1).normal(size=(3, 3, 3))
COMPLEX = SET + 1j * SET[::-1]
WEIGHTS = [0.5, 0.3, 0.2]

pytestmark = pytest.mark.filterwarnings("error::glyap.GlyapWarning")


def second_moment(matrices, weights=None):
    mean = np.average([np.kron(a, np.conj(a)) for a in np.asarray(matrices, complex)], axis=0, weights=weights)
    return pytest.approx(np.log(abs(np.linalg.eigvals(mean)).max()), abs=1e-9)


@pytest.mark.parametrize("matrices", [
    SET, np.asfortranarray(SET), SET.transpose(1, 2, 0), SET[::-1, :2, 1:], SET.astype(">f8"), SET.astype("f4"),
    SET.astype(np.longdouble), (3 * SET).astype(int), SET > 0, SET.astype(object), list(SET), tuple(SET.tolist()),
    COMPLEX, np.asfortranarray(COMPLEX), COMPLEX.astype("c8"), [SET[0], COMPLEX[1]], np.ma.array(SET),
])
def test_arrays(matrices):
    assert float(glyap.estimate(matrices, 2)) == second_moment(matrices)


def test_one_matrix_is_no_table():
    matrix = np.arange(16).reshape(4, 4)
    assert float(glyap.estimate(matrix, 2)) == second_moment([matrix])


def test_a_generator_with_probabilities():
    assert float(glyap.estimate((a for a in SET), 2, probabilities=np.array(WEIGHTS))) == second_moment(SET, WEIGHTS)


def test_the_last_axis():
    assert float(glyap.estimate(SET[:2].transpose(1, 2, 0), 2, layout="last-axis")) == second_moment(SET[:2])


@pytest.mark.parametrize("matrices", [SET, COMPLEX])
def test_sparse_matrices(matrices):
    sparse = pytest.importorskip("scipy.sparse")
    mixed = [sparse.csc_matrix(matrices[0]), matrices[1], sparse.lil_matrix(matrices[2])]
    assert float(glyap.estimate(mixed, 2, probabilities=WEIGHTS)) == second_moment(matrices, WEIGHTS)
    assert float(glyap.estimate(sparse.dok_matrix(matrices[0]), 2)) == second_moment(matrices[:1])


def test_repeated_sparse_entries_add_up():
    sparse = pytest.importorskip("scipy.sparse")
    assert float(glyap.estimate(sparse.coo_matrix(([1, 2], ([0, 0], [0, 0]))), 2)) == second_moment([[[3]]])


def test_dicts():
    assert float(glyap.estimate({"matrices": COMPLEX, "probabilities": WEIGHTS}, 2)) == second_moment(COMPLEX, WEIGHTS)
    model = {"matrix": [["exp(s*z)"]], "random": {"z": "normal(0, 1)"}, "parameters": {"s": np.float32(1)}}
    assert glyap.estimate(model, range(1, 4), parameters={"s": 0.5}).value == pytest.approx([1 / 8, 4 / 8, 9 / 8])


def test_paths_follow_the_present_folder(tmp_path, monkeypatch):
    assert glyap.models()["sine2d"] == {"a": np.pi, "b": np.pi}
    monkeypatch.chdir(tmp_path)
    for name, matrix in zip(["first", "é 2.csv", "sine2d"], SET):
        np.savetxt(name, matrix, delimiter=",")
    assert float(glyap.estimate("first", 2)) == second_moment(SET[:1])
    assert float(glyap.estimate([tmp_path / "first", "é 2.csv"], 2)) == second_moment(SET[:2])
    assert glyap.estimate("sine2d", 2).report["model"]["dimension"] == 2


def test_a_seed_gives_the_bits_of_the_command_line(tmp_path, command_line):
    np.save(tmp_path / "set.npy", SET[:2])
    expected = command_line("estimate", tmp_path / "set.npy", "--q=0.7", "-K=200", "-N=60", f"--seed={2**62 + 1}")
    found = glyap.estimate(np.asfortranarray(SET[:2]), 0.7, K=200, N=np.int32(60), seed=2**62 + 1)
    assert [found.low[0], found.high[0]] == expected["results"][0]["ci95"]
    assert found.low[0] < found.high[0]
    assert expected["version"] == glyap.__version__


@pytest.mark.parametrize("model, options, cause", [
    (np.ones((6, 3)), {}, r"not \(6, 3\)"),
    (np.ones((3, 3, 5)), {}, "last-axis"),
    ([], {}, "square matrices"),
    ([np.eye(2), np.eye(3)], {}, "all of one size"),
    ([[1, np.nan], [0, 1]], {}, "row 1, column 2"),
    ([[1, None], [0, 1]], {}, "matrices: "),
    ([np.ma.masked_equal(np.eye(2), 0)], {}, "matrix 1: some entries are masked"),
    ([["a"]], {}, "formulas go in a dict"),
    (None, {}, "NoneType"),
    ("sine2", {}, "sine2d"),
    ("absent.csv", {}, "no such file"),
    ({"matrix": [[np.inf]]}, {}, r"matrix\[0\]\[0\]"),
    ({"matrix": [[1j]], "parameters": {"i": 2}}, {}, "the name i"),
    ("sine2d", {"tolerance": 1}, "unknown option 'tolerance'"),
    ("sine2d", {"tol": np.nan}, "--tol"),
    ("sine2d", {"tol": object()}, "options.tol"),
    ("sine2d", {"parameters": {"c": 1}}, "unknown parameter 'c'"),
    ("sine2d", {"parameters": 1}, "'parameters' is an object"),
])
def test_bad_input(model, options, cause):
    with pytest.raises(ValueError, match=cause):
        glyap.lyapunov(model, **options)


def test_a_flow_gets_its_jacobian():
    logistic = {"drift": "jacobian", "state": {"x": {"start": 0.1, "rate": "3*x*(1 - x)"}}}
    assert float(glyap.lyapunov(logistic, seed=1)) == pytest.approx(-3, abs=1e-4)


def test_a_record_takes_a_time_step():
    record = np.tile(np.diag([2.0, 1.0]), (400, 1, 1))
    result = glyap.lyapunov(record, order="given", time_step=0.5, burn_in=100)
    assert float(result) == pytest.approx(2 * np.log(2))
