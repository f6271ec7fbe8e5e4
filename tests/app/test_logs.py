import json
import logging

from app.logs import JsonFormatter, TextFormatter

RECORD = logging.makeLogRecord({"msg": "request", "levelname": "INFO", "job_id": "a\n\x1b[2Jb"})


def test_a_callers_text_stays_inside_its_line():
    as_json, as_text = JsonFormatter().format(RECORD), TextFormatter().format(RECORD)

    assert as_json.isprintable() and as_text.isprintable()
    assert json.loads(as_json)["job_id"] == RECORD.job_id
    assert as_text.endswith(r'request job_id="a\n\u001b[2Jb"')
