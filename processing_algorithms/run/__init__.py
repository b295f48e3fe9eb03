"""One run: the base class, the job, parameter definitions, and the guard on destinations."""
