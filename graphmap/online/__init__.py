"""Online GraphMap (§3): workloads are placed one by one, as they arrive."""
