"""The open collection apart from any widget: its state, its runs, its layers and its pictures."""
