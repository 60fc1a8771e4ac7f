"""The `graphmap` command. `app` declares it and imports nothing heavy; each command loads its work when it runs."""
