"""What a logic is, and how a name such as `yager(p=2)` leads to one."""
