import numpy as np
import pytest
from numpy.testing import assert_array_equal
from sklearn import cluster, manifold, semi_supervised
from sklearn.datasets import load_digits, make_moons
from sklearn.metrics import adjusted_rand_score
from sklearn.model_selection import cross_val_score
from sklearn.neighbors import KNeighborsClassifier, kneighbors_graph
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

from lamg.sklearn import LabelPropagation, SpectralClustering, SpectralEmbedding

DIGITS, TRUTH = load_digits(return_X_y=True)
MOONS, HALF = make_moons(400, noise=0.07, random_state=0)


@pytest.mark.filterwarnings("ignore:The graph has")
@pytest.mark.parametrize("estimator", [SpectralEmbedding, SpectralClustering, LabelPropagation])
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
