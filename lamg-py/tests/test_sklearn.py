import importlib.util
import os
import pickle
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse as sp
from numpy.testing import assert_allclose, assert_array_equal
from scipy.linalg import subspace_angles
from scipy.sparse.linalg import splu
from sklearn import cluster, manifold, semi_supervised
from sklearn.datasets import load_digits, make_moons
from sklearn.metrics import adjusted_rand_score
from sklearn.model_selection import cross_val_score
from sklearn.neighbors import KNeighborsClassifier, kneighbors_graph
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

import lamg
from lamg.sklearn import LabelPropagation, LabelSpreading, SpectralClustering, SpectralEmbedding

DIGITS, TRUTH = load_digits(return_X_y=True)
MOONS, HALF = make_moons(400, noise=0.07, random_state=0)
FEW = np.where(np.arange(400) < 6, HALF, -1)
ESTIMATORS = [SpectralEmbedding, SpectralClustering, LabelPropagation, LabelSpreading]

THEIR_TESTS = [
    "sklearn.cluster.tests.test_spectral",
    "sklearn.manifold.tests.test_spectral_embedding",
    "sklearn.semi_supervised.tests.test_label_propagation",
]
EXCUSED = {
    r"test_verbose\[kmeans\]": "reads the log of random starts; our default is n_init='auto'",
    r"test_predict_proba\[float\d+-LabelPropagation-parameters0\]": "needs the default gamma=20",
    r"test_label_propagation_closed_form\[": "calls _build_graph, for the default kernel='rbf'",
}
WITHOUT_PYAMG = {
    "test_error_pyamg_not_available": "expects eigen_solver='amg' to fail, but we need no PyAMG",
    "test_spectral_clustering_with_arpack_amg_solvers": "the same",
}


def test_scikit_learns_own_tests_pass_with_our_estimators_in_their_place(tmp_path):
    path = os.pathsep.join([str(Path(lamg.__file__).parents[1]), str(Path(__file__).parent)])
    quiet = ["-q", "-rf", "--tb=line", "--disable-warnings", "-p", "no:cacheprovider"]
    words = [*quiet, "-p", "scikit_learn_plugin", "--pyargs", *THEIR_TESTS]
    report = subprocess.run(
        [sys.executable, "-m", "pytest", *words],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": path, "OMP_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    ).stdout
    excused = EXCUSED | ({} if importlib.util.find_spec("pyamg") else WITHOUT_PYAMG)
    failed = re.findall(r"^FAILED \S*::(\S+)", report, re.MULTILINE)
    assert [name for name in failed if not re.match("|".join(excused), name)] == [], report
    assert len(failed) == len(excused), report  # So ours were in place, and no excuse is stale.
    summary = report.splitlines()[-1]
    assert int(re.search(r"(\d+) passed", summary)[1]) > 200 and "error" not in summary


@pytest.mark.parametrize("ours", ESTIMATORS)
def test_every_keyword_of_theirs_is_taken(ours):
    home = next(m for m in (cluster, manifold, semi_supervised) if hasattr(m, ours.__name__))
    theirs = getattr(home, ours.__name__)().get_params()
    assert theirs.items() <= ours(**theirs).get_params().items()
    with pytest.raises(lamg.InputError, match="'n_neighbors' parameter"):
        ours(n_neighbors=-1).fit(MOONS, FEW)


@pytest.mark.filterwarnings("ignore:The graph has", "ignore:Number of distinct clusters")
@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_estimators_keep_the_conventions(estimator):
    outcomes = check_estimator(estimator(), on_fail=None, on_skip=None)
    assert len(outcomes) > 30
    assert [(o["check_name"], o["exception"]) for o in outcomes if o["status"] == "failed"] == []


def test_digits_are_clustered_as_well_as_by_scikit_learn():
    theirs = cluster.SpectralClustering(10, affinity="nearest_neighbors", random_state=0)
    scores = [
        adjusted_rand_score(TRUTH, model.fit_predict(DIGITS))
        for model in (SpectralClustering(10), theirs)
    ]
    assert scores[0] >= scores[1] - 0.01


def test_digits_are_embedded_as_well_as_by_scikit_learn():
    theirs = manifold.SpectralEmbedding(10, n_neighbors=10, random_state=0)
    scores = [
        cross_val_score(KNeighborsClassifier(), model.fit_transform(DIGITS), TRUTH).mean()
        for model in (SpectralEmbedding(10), theirs)
    ]
    assert scores[0] >= scores[1] - 0.005


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
def test_digits_are_labelled_as_well_as_by_scikit_learn():
    labels = np.where(np.arange(len(TRUTH)) < 50, TRUTH, -1)
    scores = [
        np.mean(model.fit(DIGITS, labels).transduction_ == TRUTH)
        for model in (LabelPropagation(), semi_supervised.LabelPropagation("knn"))
    ]
    assert scores[0] >= scores[1]


@pytest.mark.filterwarnings("ignore:The graph has")
def test_an_embedding_feeds_a_classifier_in_a_pipeline():
    model = make_pipeline(StandardScaler(), SpectralEmbedding(), KNeighborsClassifier())
    assert model.fit(MOONS[:300], HALF[:300]).score(MOONS[300:], HALF[300:]) > 0.95


@pytest.mark.parametrize("convert", [lambda graph: graph, lambda graph: graph.toarray()])
def test_a_precomputed_affinity_gives_what_the_points_give(convert):
    graph = convert(kneighbors_graph(MOONS, 10, include_self=True))
    clusters = SpectralClustering(2, affinity="precomputed").fit_predict(graph)
    assert_array_equal(clusters, SpectralClustering(2).fit_predict(MOONS))
    assert adjusted_rand_score(HALF, clusters) > 0.95
    labels = np.where(np.arange(400) < 6, HALF, -1)
    assert LabelPropagation(affinity="precomputed").fit(graph, labels).score(graph, HALF) > 0.95


def test_a_sample_that_no_label_reaches_stays_unlabelled():
    points = [[0], [1], [2], [50], [51]]
    model = LabelPropagation(kernel="knn", n_neighbors=2).fit(points, [4, -1, -1, -1, -1])
    assert_array_equal(model.transduction_, [4, 4, 4, -1, -1])


@pytest.mark.parametrize("estimator", [SpectralEmbedding, SpectralClustering, LabelPropagation])
def test_a_negative_affinity_is_refused(estimator):
    with pytest.raises(ValueError, match="Negative values"):
        estimator(affinity="precomputed").fit(np.eye(9) - 1, np.arange(9) % 2)


def test_the_estimators_load_on_first_use_without_an_import_of_their_own(run_python):
    run_python(
        """
    assert "sklearn" not in sys.modules and not hasattr(lamg, "sklaern")
    assert lamg.sklearn.SpectralEmbedding().n_components == 2
    """
    )


@pytest.mark.parametrize(
    "options", [{"n_neighbors": None}, {"affinity": "rbf", "gamma": 5.0, "eigen_solver": "lobpcg"}]
)
def test_the_same_keywords_give_the_same_embedding(options):
    ours = SpectralEmbedding(eigen_tol=1e-8, **options).fit(MOONS)
    theirs = manifold.SpectralEmbedding(random_state=0, **options).fit(MOONS)
    assert abs(ours.affinity_matrix_ - theirs.affinity_matrix_).max() < 1e-14
    assert subspace_angles(ours.embedding_, theirs.embedding_).max() < 1e-4
    assert_allclose(abs(ours.embedding_), abs(theirs.embedding_), atol=1e-5)


@pytest.mark.parametrize(
    "options",
    [
        {"affinity": "laplacian", "gamma": 4, "assign_labels": "cluster_qr"},
        {"affinity": "poly", "gamma": 0.5, "degree": 4, "coef0": 2, "assign_labels": "discretize"},
        {"affinity": "rbf", "gamma": 9, "n_components": 5, "n_init": 40},
    ],
)
def test_the_same_keywords_give_the_same_clusters(options):
    ours = SpectralClustering(3, eigen_tol=1e-8, random_state=0, **options).fit(MOONS)
    theirs = cluster.SpectralClustering(3, random_state=0, **options).fit(MOONS)
    assert_allclose(ours.affinity_matrix_, theirs.affinity_matrix_)
    assert adjusted_rand_score(ours.labels_, theirs.labels_) > 0.95


@pytest.mark.parametrize("alpha", [0.2, 0.9])
@pytest.mark.parametrize("kernel", ["rbf", "knn"])
def test_spreading_has_the_limit_of_scikit_learns(kernel, alpha):
    options = {"alpha": alpha, "n_neighbors": 10, "max_iter": 1500}
    ours = LabelSpreading(kernel, tol=1e-9, **options).fit(MOONS, FEW)
    theirs = semi_supervised.LabelSpreading(kernel, tol=1e-300, **options).fit(MOONS, FEW)
    assert_allclose(ours.label_distributions_, theirs.label_distributions_, atol=1e-8)
    assert_allclose(ours.predict_proba(MOONS + 0.01), theirs.predict_proba(MOONS + 0.01), atol=1e-8)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("alpha", [0.2, 0.999])
def test_spreading_reaches_far_from_the_labels_within_the_default_iterations(alpha):
    W = abs(lamg.gallery.grid((100, 10)))
    W = sp.csr_array(W - sp.diags_array(W.diagonal()))
    labels = np.full(1000, -1)
    labels[[0, 999]] = 0, 1
    model = LabelSpreading("precomputed", alpha=alpha).fit(W, labels)
    root = sp.diags_array(W.sum(axis=0) ** -0.5)
    system = sp.csc_array(sp.eye_array(1000) - alpha * root @ W @ root)
    F = splu(system, diag_pivot_thresh=0).solve(np.eye(1000)[:, [0, 999]])
    assert_allclose(model.label_distributions_, F / F.sum(axis=1, keepdims=True), atol=1e-3)


@pytest.mark.parametrize("estimator", [LabelPropagation, LabelSpreading])
@pytest.mark.parametrize("gamma", [0.02, 0.5])
def test_a_kernel_that_falls_to_subnormal_weights_still_labels(estimator, gamma):
    labels = np.where(np.arange(300) < 40, TRUTH[:300], -1)
    model = estimator("rbf", gamma=gamma).fit(DIGITS[:300], labels)
    assert_allclose(model.label_distributions_.sum(axis=1), 1)
    assert np.mean(model.transduction_ == TRUTH[:300]) > 0.85


def test_a_pickle_without_the_newer_parameters_gets_their_defaults():
    model = LabelPropagation().fit(MOONS, FEW)
    expected = model.predict(MOONS)
    for name in ["max_iter", "tol", "n_jobs", "X_", "n_iter_", "n_neighbors_"]:
        delattr(model, name)
    model = pickle.loads(pickle.dumps(model))
    assert model.get_params() == LabelPropagation().get_params()
    assert_array_equal(model.predict(MOONS), expected)
