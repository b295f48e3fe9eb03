"""Geodesics: the historical methods, the inverse, normal sections and the cross-check."""
