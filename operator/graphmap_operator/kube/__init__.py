"""The only code that speaks HTTP to the API server. Objects are plain dicts, as it serves them."""
