"""Rows: reading batches and columns, and writing outputs that lose nothing."""
