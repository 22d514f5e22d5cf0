"""Estimators for scikit-learn pipelines, with the names and the chief parameters of its own.

Each takes points, which it joins to their nearest neighbours, or with `affinity="precomputed"` a
square matrix of affinities, sparse or dense. They need `pip install lamg[sklearn]`.
"""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy.sparse as sp
from numpy.typing import ArrayLike, NDArray

import lamg
from lamg._arrays import Floats, Matrix
from lamg._electrical import label_chances

try:
    from sklearn.base import (
        BaseEstimator,
        ClassifierMixin,
        ClassNamePrefixFeaturesOutMixin,
        ClusterMixin,
        TransformerMixin,
    )
    from sklearn.metrics.pairwise import rbf_kernel
    from sklearn.neighbors import KNeighborsRegressor, NearestNeighbors
    from sklearn.utils.metaestimators import available_if
    from sklearn.utils.multiclass import check_classification_targets
    from sklearn.utils.validation import check_is_fitted, check_non_negative, validate_data
except ImportError as missing:
    raise ImportError(
        "lamg.sklearn needs scikit-learn 1.6 or later: pip install 'lamg[sklearn]'."
    ) from missing

if TYPE_CHECKING:
    from sklearn.utils import Tags

__all__ = ["LabelPropagation", "SpectralClustering", "SpectralEmbedding"]

_AFFINITIES = ("nearest_neighbors", "rbf", "precomputed")


class _GraphEstimator(BaseEstimator):  # type: ignore[misc]
    """Turns samples into a graph, and new samples into their affinities to the old."""

    affinity: str
    n_neighbors: int
    gamma: float | None

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.pairwise = tags.input_tags.positive_only = self._kind() == "precomputed"
        return tags

    def _kind(self) -> str:
        return self.affinity

    def _fit_graph(self, X: Matrix) -> sp.csr_array:
        """Sets `affinity_matrix_` from validated samples, and gives its Laplacian."""
        kind = self._kind()
        if kind not in _AFFINITIES:
            raise lamg.InputError(f"There is no affinity {kind!r}. Choose one of {_AFFINITIES}.")
        if kind != "precomputed":
            self._samples = X
        elif X.shape[0] != X.shape[1]:
            raise lamg.InputError(f"A precomputed affinity must be square, but X is {X.shape}.")
        if kind == "nearest_neighbors":
            count = min(self.n_neighbors, X.shape[0])
            self._neighbors = NearestNeighbors(n_neighbors=count).fit(X)
        self.affinity_matrix_ = self._affinities(X)
        return lamg.laplacian(self.affinity_matrix_, symmetrize="mean")

    def _affinities(self, X: Matrix) -> Matrix:
        if self._kind() == "nearest_neighbors":
            return self._neighbors.kneighbors_graph(X)
        if self._kind() == "rbf":
            return rbf_kernel(X, self._samples, gamma=self.gamma)
        check_non_negative(X, f"{type(self).__name__} as a precomputed affinity")
        return X

    def _validate(self, X: Matrix, y: Any = "no_validation", **checks: Any) -> Any:
        return validate_data(self, X, y, accept_sparse="csr", dtype=np.float64, **checks)


def _setup(A: sp.csr_array, random_state: int | np.random.RandomState | None) -> lamg.Solver:
    if isinstance(random_state, np.random.RandomState):
        random_state = random_state.randint(2**31 - 1)
    return lamg.setup(A, seed=random_state or 0)


class SpectralEmbedding(ClassNamePrefixFeaturesOutMixin, TransformerMixin, _GraphEstimator):  # type: ignore[misc]
    """Coordinates from the lowest eigenvectors of the normalized Laplacian.

    Args:
        n_components: The number of dimensions.
        affinity: "nearest_neighbors", "rbf" or "precomputed".
        n_neighbors: How many neighbours a point is joined to, itself included.
        gamma: The coefficient of the "rbf" kernel; by default, 1 over the number of features.
        tol: As in `lamg.eigenpairs`.
        random_state: Seeds the solver. None is seed 0, so a fit is always reproducible.

    Attributes:
        embedding_: The coordinates of the fitted samples.
        affinity_matrix_: The affinities. The graph is their mean with their transpose.
    """

    def __init__(
        self,
        n_components: int = 2,
        *,
        affinity: str = "nearest_neighbors",
        n_neighbors: int = 10,
        gamma: float | None = None,
        tol: float = 1e-3,
        random_state: int | np.random.RandomState | None = None,
    ) -> None:
        self.n_components = n_components
        self.affinity = affinity
        self.n_neighbors = n_neighbors
        self.gamma = gamma
        self.tol = tol
        self.random_state = random_state

    def fit(self, X: Matrix, y: object = None) -> SpectralEmbedding:
        """Embeds the samples."""
        A = self._fit_graph(self._validate(X, ensure_min_samples=2))
        with _setup(A, self.random_state) as solver:
            self.embedding_ = lamg.spectral_embedding(solver, self.n_components, tol=self.tol)
            components = solver.components.max() + 1
        self._n_features_out = self.n_components
        if components > 1:
            warnings.warn(
                f"The graph has {components} components, and the first coordinates only tell them "
                "apart. Raise n_neighbors, or embed each by itself.",
                stacklevel=2,
            )
        return self

    def fit_transform(self, X: Matrix, y: object = None) -> Floats:
        """Embeds the samples, and gives their coordinates."""
        return self.fit(X).embedding_

    @available_if(lambda self: self.affinity != "precomputed")  # type: ignore[untyped-decorator]
    def transform(self, X: Matrix) -> Floats:
        """Places new points among their nearest fitted ones, weighted by inverse distance."""
        check_is_fitted(self)
        count = min(self.n_neighbors, len(self.embedding_))
        places = KNeighborsRegressor(count, weights="distance").fit(self._samples, self.embedding_)
        coordinates: Floats = places.predict(self._validate(X, reset=False))
        return coordinates


class SpectralClustering(ClusterMixin, _GraphEstimator):  # type: ignore[misc]
    """Clusters by k-means on the lowest eigenvectors of the normalized Laplacian.

    Args:
        n_clusters: The number of clusters.
        affinity, n_neighbors, gamma, tol, random_state: As in `SpectralEmbedding`.

    Attributes:
        labels_: The cluster of each fitted sample.
        affinity_matrix_: The affinities. The graph is their mean with their transpose.
    """

    def __init__(
        self,
        n_clusters: int = 8,
        *,
        affinity: str = "nearest_neighbors",
        n_neighbors: int = 10,
        gamma: float | None = None,
        tol: float = 1e-3,
        random_state: int | np.random.RandomState | None = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.affinity = affinity
        self.n_neighbors = n_neighbors
        self.gamma = gamma
        self.tol = tol
        self.random_state = random_state

    def fit(self, X: Matrix, y: object = None) -> SpectralClustering:
        """Clusters the samples."""
        A = self._fit_graph(self._validate(X, ensure_min_samples=2))
        with _setup(A, self.random_state) as solver:
            self.labels_ = lamg.spectral_clustering(solver, self.n_clusters, tol=self.tol)
        return self


class LabelPropagation(ClassifierMixin, _GraphEstimator):  # type: ignore[misc]
    """Classifies from a few labels, by the exact limit of label propagation. -1 means unlabelled.

    Args:
        affinity, n_neighbors, gamma: As in `SpectralEmbedding`.
        kernel: scikit-learn's name for `affinity` here, with "knn" for "nearest_neighbors".

    Attributes:
        classes_: The labels that occur.
        label_distributions_: The chance of each class for each fitted sample.
        transduction_: The likeliest class of each fitted sample; -1 where no label can reach.
        affinity_matrix_: The affinities. The graph is their mean with their transpose.
    """

    def __init__(
        self,
        *,
        affinity: str = "nearest_neighbors",
        n_neighbors: int = 7,
        gamma: float | None = None,
        kernel: str | None = None,
    ) -> None:
        self.affinity = affinity
        self.n_neighbors = n_neighbors
        self.gamma = gamma
        self.kernel = kernel

    def _kind(self) -> str:
        return "nearest_neighbors" if self.kernel == "knn" else self.kernel or self.affinity

    def fit(self, X: Matrix, y: ArrayLike) -> LabelPropagation:
        """Spreads the known labels to all samples."""
        X, given = self._validate(X, y)
        known = given != -1
        if not known.any():
            raise lamg.InputError("y holds only -1, for unlabelled. Label a sample of each class.")
        check_classification_targets(given[known])
        labels = np.full(len(given), -1, np.int32)
        self.classes_, labels[known] = np.unique(given[known], return_inverse=True)
        self.label_distributions_ = label_chances(self._fit_graph(X), labels)
        likeliest = self.classes_[self.label_distributions_.argmax(axis=1)]
        self.transduction_ = np.where(self.label_distributions_.any(axis=1), likeliest, given)
        return self

    def predict_proba(self, X: Matrix) -> Floats:
        """The neighbours' mean chances. Where no label can reach, all classes are alike."""
        check_is_fitted(self)
        chances = self._affinities(self._validate(X, reset=False)) @ self.label_distributions_
        chances[~chances.any(axis=1)] = 1
        shares: Floats = chances / chances.sum(axis=1, keepdims=True)
        return shares

    def predict(self, X: Matrix) -> NDArray[Any]:
        """The likeliest class of each new sample."""
        likeliest = self.predict_proba(X).argmax(axis=1)
        labels: NDArray[Any] = self.classes_[likeliest]
        return labels
