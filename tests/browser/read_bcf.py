"""Prints the topics of a BCF 2.1 file as JSON, as bcf-client reads them."""

import json
import sys
from pathlib import Path

from bcf.bcfxml import load

with load(Path(sys.argv[1])) as bcf:
    assert bcf.version.version_id == "2.1"
    topics = [
        {
            "title": own.topic.title,
            "type": own.topic.topic_type,
            "status": own.topic.topic_status,
            "description": own.topic.description,
            "selected": [guid for viewpoint in own.viewpoints.values() for guid in viewpoint.get_selected_guids()],
            "snapshots": [viewpoint.snapshot[1:4].decode() for viewpoint in own.viewpoints.values()],
        }
        for own in sorted(bcf.topics.values(), key=lambda own: own.topic.index)
    ]
print(json.dumps(topics))
