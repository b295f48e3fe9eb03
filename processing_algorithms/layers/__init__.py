"""Layers: sheets, nets, curves and the scan index as features, and their styles."""
