"""What the workbench does with the open collection, apart from its widgets and map tools."""
