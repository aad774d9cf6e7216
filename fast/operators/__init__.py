"""The public operators on numpy and dask arrays."""
