"""Finding a plan's position, angle and scale in a large area. docs/locating.md has the method."""
