"""Soldner systems: their records and files, conversion, and calibration."""
