"""The panel for a collection of scans: its widgets and map tools."""
