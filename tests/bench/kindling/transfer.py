"""Copies every resource of some types as fhir-kindling's README shows: query, then transfer.

Usage: transfer.py SOURCE TARGET TYPE...
"""

import sys
import time
from contextlib import redirect_stdout

from fhir_kindling import FhirServer

source_base, target_base, *types = sys.argv[1:]
# Like the other contenders, it gets no results from HAPI's search cache.
source = FhirServer(api_address=source_base, headers={"Cache-Control": "no-cache"})
target = FhirServer(api_address=target_base)

print("started", flush=True)
start = time.perf_counter()
try:
    with redirect_stdout(sys.stderr):
        resources = [one for name in types for one in source.query(name).all().resources]
        source.transfer(target, resources=resources)
except Exception as error:
    print("failed", type(error).__name__ + ":", " ".join(str(error).split())[:300])
else:
    print("seconds", time.perf_counter() - start)
