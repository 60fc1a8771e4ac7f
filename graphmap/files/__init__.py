"""Reading files as people really save them: bytes to text, text to documents, documents to checked objects."""
