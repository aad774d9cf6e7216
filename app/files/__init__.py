"""Reading and writing users' images, matrices, elements and logics for the commands."""
