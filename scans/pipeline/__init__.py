"""The stages of a folder run in their order, and the verdict on each scan."""
