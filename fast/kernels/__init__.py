"""The compiled loops. They know nothing of logics, and only ever take maxima and round up.

An erosion runs through them upside down: values are turned over as they are read and written.
"""
