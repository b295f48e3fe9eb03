"""The Processing provider: thin algorithms around the core, and the code they share."""
