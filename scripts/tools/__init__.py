"""The programs behind the scripts. They are not part of the plugin."""
