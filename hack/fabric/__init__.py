"""A network of namespaces that carries real packets, for testing and measuring path pinning. It needs root."""
