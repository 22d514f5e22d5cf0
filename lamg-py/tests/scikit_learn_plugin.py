"""A pytest plugin that puts lamg's estimators in place of scikit-learn's, for its own tests."""

import importlib

import lamg.sklearn

HOMES = {
    "SpectralClustering": ["cluster", "cluster._spectral"],
    "SpectralEmbedding": ["manifold", "manifold._spectral_embedding"],
    "LabelPropagation": ["semi_supervised", "semi_supervised._label_propagation"],
    "LabelSpreading": ["semi_supervised", "semi_supervised._label_propagation"],
}

for name, homes in HOMES.items():
    for home in homes:
        setattr(importlib.import_module(f"sklearn.{home}"), name, getattr(lamg.sklearn, name))
