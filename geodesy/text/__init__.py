"""Users' numbers, angles and tables, read as they are written."""
