"""Alignment: the line work of a sheet against its neighbours or a modern reference."""
