"""Triangles, nets of them, and their adjustment."""
