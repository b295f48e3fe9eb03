"""The desktop side: start-up, menu, search bar and expression functions."""
