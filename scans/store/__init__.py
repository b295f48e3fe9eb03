"""A results folder: the decisions, one record for each scan, the lock, and file ownership."""
