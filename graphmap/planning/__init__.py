"""What `plan` and `explain` work out, from files, a live cluster or both. Nothing here prints or writes."""
