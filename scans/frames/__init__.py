"""Frames: finding, tracing and judging one in a scan, or taking the one that the user gives."""
