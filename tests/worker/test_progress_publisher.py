import subprocess
import sys

from tests.service import PATIENCE_S, environment
from tests.worker.store.harness import Store

# In a process of its own, because the publisher ends the process that it is in.
NEVER_A_FIRST_PLAN = """
import sys, threading
from worker.progress_publisher import ProgressPublisher
from worker.store.attempts import Attempts
from worker.store.connection import connect
attempts = Attempts(connect(sys.argv[1]), "worker", 60)
ProgressPublisher(attempts, attempts.claim("ticket")).start()
print(flush=True)
threading.Event().wait(60)
sys.exit(1)
"""


def test_a_job_can_be_cancelled_before_its_first_plan(valkey):
    store = Store(valkey)
    job_id = store.add()
    command = [sys.executable, "-c", NEVER_A_FIRST_PLAN, valkey.url]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment()) as child:
        child.stdout.readline()
        store.cancel("me", [job_id])

        assert child.wait(PATIENCE_S) == 0
    assert store.get("me", job_id).status == "cancelled"
