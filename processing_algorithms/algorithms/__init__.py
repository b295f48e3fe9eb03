"""One module per algorithm. The module's name is the algorithm's id."""
