"""A command that replies with the texts it is given, one per request, and then echoes the image.

ID in a text stands for the request's id. The first text answers the greeting.
"""

import json
import sys

texts = sys.argv[1:]
for number, line in enumerate(sys.stdin):
    request = json.loads(line)
    if number >= len(texts):
        text = json.dumps({"id": request["id"], "data": request["image"]["data"]}) + "\n"
    elif texts[number] == "exit":
        sys.exit("giving up")
    elif texts[number] == "flood":
        text = "x" * 3_000_000
    else:
        text = texts[number].replace("ID", str(request["id"]))
    sys.stdout.buffer.write(text.encode(errors="surrogateescape"))
    sys.stdout.flush()
