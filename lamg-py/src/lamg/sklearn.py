"""scikit-learn's spectral and semi-supervised estimators, on lamg's solvers.

Each extends the estimator of its name, and takes all of its keywords. They need
`pip install lamg[sklearn]`.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from numbers import Real
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

import lamg
from lamg._arrays import Floats, Matrix
from lamg._electrical import Chances, propagated_chances, spread_chances

try:
    from sklearn import cluster, manifold, semi_supervised
    from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
    from sklearn.cluster._spectral import cluster_qr, discretize
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.metrics.pairwise import pairwise_kernels, rbf_kernel
    from sklearn.neighbors import KNeighborsRegressor, NearestNeighbors
    from sklearn.utils import assert_all_finite
    from sklearn.utils._param_validation import Interval, InvalidParameterError, StrOptions
    from sklearn.utils.extmath import safe_sparse_dot
    from sklearn.utils.metaestimators import available_if
    from sklearn.utils.multiclass import check_classification_targets
    from sklearn.utils.validation import check_is_fitted, check_non_negative, validate_data
except ImportError as missing:
    raise ImportError(
        "lamg.sklearn needs scikit-learn 1.6 or later: pip install 'lamg[sklearn]'."
    ) from missing

if TYPE_CHECKING:
    from sklearn.utils import Tags

__all__ = ["LabelPropagation", "LabelSpreading", "SpectralClustering", "SpectralEmbedding"]

_Affinity: TypeAlias = str | Callable[..., Any]
_Seed: TypeAlias = int | np.random.RandomState | None
_Constraints: TypeAlias = dict[str, list[Any]]
_Labeller = TypeVar("_Labeller", bound="_LabelEstimator")

_PAIRWISE = ("precomputed", "precomputed_nearest_neighbors")
_NEIGHBORS = ("nearest_neighbors", "precomputed_nearest_neighbors")
_TOL = [Interval(Real, 0, 1, closed="left")]
_STARTS = 10
"""scikit-learn's default for `n_init`."""


class _ParameterError(lamg.InputError, InvalidParameterError):  # type: ignore[misc]
    """Is caught as lamg's error and as scikit-learn's."""


def _widened(estimator: type[BaseEstimator], **more: list[Any]) -> _Constraints:
    """The values that an estimator's parameters may have, and these too."""
    theirs = estimator._parameter_constraints
    return {name: [*theirs.get(name, []), *more.get(name, [])] for name in theirs | more}


class _GraphEstimator(BaseEstimator):  # type: ignore[misc]
    """Turns samples into a graph."""

    affinity: _Affinity
    n_neighbors: int | None
    n_jobs: int | None

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = tags.input_tags.positive_only = self._kind() in _PAIRWISE
        return tags

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle may be older than some of the parameters."""
        super().__setstate__(type(self)().get_params() | state)

    def _kind(self) -> _Affinity:
        return self.affinity

    def _kernel(self, X: Matrix) -> Matrix:
        """The affinities of the kinds that the estimators do not share."""
        raise NotImplementedError

    def _validate(self, X: Matrix, y: Any = "no_validation", **checks: Any) -> Any:
        try:
            self._validate_params()
        except InvalidParameterError as error:
            raise _ParameterError(str(error)) from None
        checks = {"accept_sparse": "csr", "dtype": np.float64} | checks
        return validate_data(self, X, y, **checks)

    def _affinities(self, X: Matrix) -> Matrix:
        """The affinities among validated samples, which need not be symmetric."""
        kind = self._kind()
        if kind not in _PAIRWISE:
            self._samples = X
        elif X.shape[0] != X.shape[1]:
            raise lamg.InputError(f"A precomputed affinity must be square, but X is {X.shape}.")
        if kind in _NEIGHBORS:
            self.n_neighbors_ = min(self.n_neighbors or max(X.shape[0] // 10, 1), X.shape[0])
            self._neighbors = NearestNeighbors(
                n_neighbors=self.n_neighbors_,
                metric="precomputed" if kind in _PAIRWISE else "minkowski",
                n_jobs=self.n_jobs,
            ).fit(X)
            return self._neighbors.kneighbors_graph(X)
        affinities = X if kind == "precomputed" else self._kernel(X)
        check_non_negative(affinities, f"{type(self).__name__} as affinities")
        assert_all_finite(affinities, input_name="The affinity matrix")
        return affinities


class _SpectralEstimator(_GraphEstimator):
    """Sets a solver up for the graph's eigenvectors."""

    tol: float
    eigen_tol: float | str
    random_state: _Seed

    def _tol(self) -> float:
        """`eigen_tol` has no upper bound, but from 1 on every vector would do."""
        return self.tol if isinstance(self.eigen_tol, str) else min(self.eigen_tol, 0.5)

    def _setup(self, X: Matrix, consequence: str) -> lamg.Solver:
        seed = self.random_state
        if isinstance(seed, np.random.RandomState):
            seed = seed.randint(2**31 - 1)
        W = self._affinities(X)
        self.affinity_matrix_ = (W + W.T) / 2 if self.affinity in _NEIGHBORS else W
        A = lamg.laplacian(self.affinity_matrix_, symmetrize="mean")
        solver = lamg.setup(A, seed=seed or 0)
        components = solver.components.max() + 1
        if components > 1:
            warnings.warn(
                f"The graph has {components} components: it is not fully connected, and "
                f"{consequence}. Join them by a wider affinity, or fit each by itself.",
                stacklevel=3,
            )
        return solver


class SpectralEmbedding(
    ClassNamePrefixFeaturesOutMixin,  # type: ignore[misc]
    TransformerMixin,  # type: ignore[misc]
    _SpectralEstimator,
    manifold.SpectralEmbedding,  # type: ignore[misc]
):
    """Coordinates from the lowest eigenvectors of the normalized Laplacian.

    Args:
        n_components: The number of dimensions.
        affinity: "nearest_neighbors", "rbf", "precomputed", "precomputed_nearest_neighbors", or a
            function from the samples to their affinities.
        n_neighbors: How many neighbours a point is joined to, itself included. None is a tenth of
            the samples, which is scikit-learn's default.
        gamma: The coefficient of the "rbf" kernel; by default, 1 over the number of features.
        tol: As in `lamg.eigenpairs`.
        random_state: Seeds the solver. None is seed 0, so a fit is always reproducible.
        eigen_solver: Any of scikit-learn's names. All of them get lamg's solver.
        eigen_tol: Takes the place of `tol`, unless it is "auto".
        n_jobs: The jobs of the search for neighbours.

    Attributes:
        embedding_: The coordinates of the fitted samples.
        affinity_matrix_: The affinities. The graph is their mean with their transpose.
        n_neighbors_: The number of neighbours that was used.
    """

    _parameter_constraints: ClassVar[_Constraints] = _widened(manifold.SpectralEmbedding, tol=_TOL)

    def __init__(
        self,
        n_components: int = 2,
        *,
        affinity: _Affinity = "nearest_neighbors",
        n_neighbors: int | None = 10,
        gamma: float | None = None,
        tol: float = 1e-3,
        random_state: _Seed = None,
        eigen_solver: str | None = None,
        eigen_tol: float | str = "auto",
        n_jobs: int | None = None,
    ) -> None:
        self.n_components = n_components
        self.affinity = affinity
        self.n_neighbors = n_neighbors
        self.gamma = gamma
        self.tol = tol
        self.random_state = random_state
        self.eigen_solver = eigen_solver
        self.eigen_tol = eigen_tol
        self.n_jobs = n_jobs

    def _kernel(self, X: Matrix) -> Matrix:
        if callable(self.affinity):
            return self.affinity(X)
        self.gamma_ = 1 / X.shape[1] if self.gamma is None else self.gamma
        return rbf_kernel(X, gamma=self.gamma_)

    def fit(self, X: Matrix, y: object = None) -> SpectralEmbedding:
        """Embeds the samples. Single precision stays single."""
        X = self._validate(X, ensure_min_samples=2, dtype=[np.float64, np.float32])
        with self._setup(X, "the first coordinates only tell them apart") as solver:
            coordinates = lamg.spectral_embedding(solver, self.n_components, tol=self._tol())
        self.embedding_ = coordinates.astype(X.dtype, copy=False)
        self._n_features_out = self.n_components
        return self

    def fit_transform(self, X: Matrix, y: object = None) -> Floats:
        """Embeds the samples, and gives their coordinates."""
        return self.fit(X).embedding_

    @available_if(lambda self: self.affinity not in _PAIRWISE)  # type: ignore[untyped-decorator]
    def transform(self, X: Matrix) -> Floats:
        """Places new points among their nearest fitted ones, weighted by inverse distance."""
        check_is_fitted(self)
        fitted = len(self.embedding_)
        count = min(self.n_neighbors or max(fitted // 10, 1), fitted)
        places = KNeighborsRegressor(count, weights="distance", n_jobs=self.n_jobs)
        X = self._validate(X, reset=False, dtype=self.embedding_.dtype)
        coordinates: Floats = places.fit(self._samples, self.embedding_).predict(X)
        return coordinates.astype(X.dtype, copy=False)


class SpectralClustering(_SpectralEstimator, cluster.SpectralClustering):  # type: ignore[misc]
    """Clusters from the lowest eigenvectors of the normalized Laplacian.

    Args:
        n_clusters: The number of clusters.
        affinity: "nearest_neighbors", which here is the default, "precomputed",
            "precomputed_nearest_neighbors", or a kernel of `sklearn.metrics.pairwise_kernels`.
        gamma, degree, coef0: The parameters of a named kernel. None is the kernel's own default.
        kernel_params: The keywords of a kernel that is a function.
        n_components: The number of eigenvectors; by default, `n_clusters`.
        assign_labels: "kmeans", "discretize" or "cluster_qr".
        n_init: How many random starts k-means gets. "auto" is the one deterministic run of
            `lamg.spectral_clustering`; or 10 starts, if `n_components` is not `n_clusters`.
        verbose: Print what is being done.
        n_neighbors, tol, random_state, eigen_solver, eigen_tol, n_jobs: As in `SpectralEmbedding`.

    Attributes:
        labels_: The cluster of each fitted sample.
        affinity_matrix_: The affinities.
    """

    _parameter_constraints: ClassVar[_Constraints] = _widened(
        cluster.SpectralClustering, tol=_TOL, gamma=[None], n_init=[StrOptions({"auto"})]
    )

    def __init__(
        self,
        n_clusters: int = 8,
        *,
        affinity: _Affinity = "nearest_neighbors",
        n_neighbors: int = 10,
        gamma: float | None = None,
        tol: float = 1e-3,
        random_state: _Seed = None,
        eigen_solver: str | None = None,
        eigen_tol: float | str = "auto",
        n_components: int | None = None,
        n_init: int | str = "auto",
        assign_labels: str = "kmeans",
        degree: float = 3,
        coef0: float = 1,
        kernel_params: dict[str, Any] | None = None,
        n_jobs: int | None = None,
        verbose: bool | int = False,
    ) -> None:
        self.n_clusters = n_clusters
        self.affinity = affinity
        self.n_neighbors = n_neighbors
        self.gamma = gamma
        self.tol = tol
        self.random_state = random_state
        self.eigen_solver = eigen_solver
        self.eigen_tol = eigen_tol
        self.n_components = n_components
        self.n_init = n_init
        self.assign_labels = assign_labels
        self.degree = degree
        self.coef0 = coef0
        self.kernel_params = kernel_params
        self.n_jobs = n_jobs
        self.verbose = verbose

    def _kernel(self, X: Matrix) -> Matrix:
        keywords = dict(self.kernel_params or {})
        if not callable(self.affinity):
            named = {"gamma": self.gamma, "degree": self.degree, "coef0": self.coef0}
            keywords |= {name: value for name, value in named.items() if value is not None}
        return pairwise_kernels(X, metric=self.affinity, filter_params=True, **keywords)

    def fit(self, X: Matrix, y: object = None) -> SpectralClustering:
        """Clusters the samples."""
        X = self._validate(X, ensure_min_samples=2)
        count = self.n_components or self.n_clusters
        with self._setup(X, "they count as clusters, whatever their sizes") as solver:
            if self.verbose:
                print(f"Computing label assignment using {self.assign_labels}")
            if (self.assign_labels, self.n_init, count) == ("kmeans", "auto", self.n_clusters):
                self.labels_ = lamg.spectral_clustering(solver, count, tol=self._tol())
            else:
                _, vectors = lamg.eigenpairs(solver, count, normalized=True, tol=self._tol())
                self.labels_ = self._assign(vectors)
        return self

    def _assign(self, vectors: Floats) -> Any:
        """Labels by one of scikit-learn's own methods."""
        seed = 0 if self.random_state is None else self.random_state
        if self.assign_labels == "cluster_qr":
            return cluster_qr(vectors)
        if self.assign_labels == "discretize":
            return discretize(vectors, random_state=seed)
        starts = _STARTS if self.n_init == "auto" else self.n_init
        means = cluster.KMeans(self.n_clusters, n_init=starts, random_state=seed)
        return means.set_params(verbose=self.verbose).fit_predict(vectors)


class _LabelEstimator(_GraphEstimator):
    """Classifies from a few labels. -1 means unlabelled."""

    kernel: _Affinity | None
    gamma: float | None
    max_iter: int
    tol: float

    def _kind(self) -> _Affinity:
        return "nearest_neighbors" if self.kernel == "knn" else self.kernel or self.affinity

    def _kernel(self, X: Matrix) -> Matrix:
        """The affinities between these samples and the fitted ones."""
        kind = self._kind()
        if callable(kind):
            return kind(self._samples, X)
        if kind == "nearest_neighbors":
            return self._neighbors.kneighbors_graph(X)
        if kind == "rbf":
            return rbf_kernel(X, self._samples, gamma=self.gamma)
        check_non_negative(X, f"{type(self).__name__} as affinities")
        return X

    def _chances(self, labels: NDArray[np.int32], max_iter: int) -> Chances:
        raise NotImplementedError

    def fit(self: _Labeller, X: Matrix, y: ArrayLike) -> _Labeller:
        """Spreads the known labels to all samples."""
        self.X_, given = self._validate(X, y)
        known = given != -1
        if not known.any():
            raise lamg.InputError("y holds only -1, for unlabelled. Label a sample of each class.")
        check_classification_targets(given[known])
        labels = np.full(len(given), -1, np.int32)
        self.classes_, labels[known] = np.unique(given[known], return_inverse=True)
        self.affinity_matrix_ = self._affinities(self.X_)
        self.label_distributions_, steps, change = self._chances(labels, min(self.max_iter, 2**30))
        self.n_iter_ = max(steps, 1)
        if steps == self.max_iter and change >= self.tol:
            message = f"max_iter={self.max_iter} was reached without convergence. Raise it."
            warnings.warn(message, ConvergenceWarning, stacklevel=2)
        likeliest = self.classes_[self.label_distributions_.argmax(axis=1)]
        self.transduction_ = np.where(self.label_distributions_.any(axis=1), likeliest, given)
        return self

    def predict_proba(self, X: Matrix) -> Floats:
        """The neighbours' mean chances. Where no label can reach, all classes are alike."""
        check_is_fitted(self)
        affinities = self._kernel(self._validate(X, reset=False))
        affinities = affinities.T if callable(self._kind()) else affinities
        chances = safe_sparse_dot(affinities, self.label_distributions_)
        chances[~chances.any(axis=1)] = 1
        shares: Floats = chances / chances.sum(axis=1, keepdims=True)
        return shares

    def predict(self, X: Matrix) -> NDArray[Any]:
        """The likeliest class of each new sample."""
        likeliest = self.predict_proba(X).argmax(axis=1)
        labels: NDArray[Any] = self.classes_[likeliest]
        return labels


class LabelPropagation(_LabelEstimator, semi_supervised.LabelPropagation):  # type: ignore[misc]
    """Classifies from a few labels, by the exact limit of label propagation. -1 means unlabelled.

    The graph is the mean of the affinities and their transpose.

    Args:
        kernel: "knn", "rbf", "precomputed", or a function from two sets of samples to their
            affinities. None leaves the choice to `affinity`.
        affinity: The same, with "nearest_neighbors" for "knn". That is the default here.
        n_neighbors, gamma, n_jobs: As in `SpectralEmbedding`. scikit-learn's `gamma` is 20.
        max_iter: The most steps. The first is a whole solve, and one more usually confirms it.
        tol: If `max_iter` ends the steps, a last change of this sum is a `ConvergenceWarning`.

    Attributes:
        classes_: The labels that occur.
        label_distributions_: The chance of each class for each fitted sample.
        transduction_: The likeliest class of each fitted sample; -1 where no label can reach.
        n_iter_: The steps that were taken.
        X_, affinity_matrix_: The samples and their affinities.
    """

    _parameter_constraints: ClassVar[_Constraints] = _widened(
        semi_supervised.LabelPropagation,
        kernel=[None, StrOptions({"nearest_neighbors", "precomputed"})],
        affinity=[callable, StrOptions({"nearest_neighbors", "rbf", "precomputed"})],
        gamma=[None],
    )

    def __init__(
        self,
        kernel: _Affinity | None = None,
        *,
        affinity: _Affinity = "nearest_neighbors",
        n_neighbors: int = 7,
        gamma: float | None = None,
        max_iter: int = 1000,
        tol: float = 1e-3,
        n_jobs: int | None = None,
    ) -> None:
        self.kernel = kernel
        self.affinity = affinity
        self.n_neighbors = n_neighbors
        self.gamma = gamma
        self.max_iter = max_iter
        self.tol = tol
        self.n_jobs = n_jobs

    def _chances(self, labels: NDArray[np.int32], max_iter: int) -> Chances:
        A = lamg.laplacian(self.affinity_matrix_, symmetrize="mean")
        return propagated_chances(A, labels, max_iter)


class LabelSpreading(_LabelEstimator, semi_supervised.LabelSpreading):  # type: ignore[misc]
    """Classifies from a few labels, which their neighbours may overrule. -1 means unlabelled.

    The parameters and their defaults are scikit-learn's, and the attributes are those of
    `LabelPropagation`. `kernel` may also be "precomputed". An iteration is a sweep outwards from
    the labels, and reaches every sample. For symmetric affinities the first is a whole
    solve, so an `alpha` near 1 needs few. Those of "knn" are directed, as in scikit-learn.
    """

    _parameter_constraints: ClassVar[_Constraints] = _widened(
        semi_supervised.LabelSpreading, kernel=[StrOptions({"precomputed"})]
    )

    def _chances(self, labels: NDArray[np.int32], max_iter: int) -> Chances:
        return spread_chances(self.affinity_matrix_, labels, max_iter, self.alpha, self.tol)
