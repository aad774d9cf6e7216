"""The code that loads and calls a Python subject, in whichever interpreter holds it.

That may be an old one with nothing of ours installed. So these modules keep to Python 3.6 and
numpy 1, import only each other, and exchange only built-in types and arrays with the judge.
"""
