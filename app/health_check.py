"""`python -m app.health_check`: the image's check of its own API. It imports little, since it runs every 10 seconds."""

import os
import sys
from http.client import HTTPConnection  # unlike urllib, it ignores the proxy variables

DEFAULT_PORT = 8000
TIMEOUT_S = 4

if __name__ == "__main__":
    # In Kubernetes the variable may be a service link, such as tcp://10.0.0.7:8000, which the service ignores too.
    port = os.getenv("VOLTWING_PORT", "")
    connection = HTTPConnection("127.0.0.1", int(port) if port.isdigit() else DEFAULT_PORT, timeout=TIMEOUT_S)
    try:
        connection.request("GET", "/healthz")
        status = connection.getresponse().status
    except OSError as error:
        sys.exit(f"The API does not answer: {error}")
    if status != 200:
        sys.exit(f"The API answers with status {status}.")
