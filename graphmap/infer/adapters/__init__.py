"""One adapter for each kind. Each takes the object and its name and namespace, and gives its `SourceLayout`."""
