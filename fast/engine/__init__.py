"""Planning a dilation or erosion, and running it as calls of the kernels."""
