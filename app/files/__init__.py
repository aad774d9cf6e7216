"""Users' own files: images, matrices, elements and logics. These modules serve the commands."""
