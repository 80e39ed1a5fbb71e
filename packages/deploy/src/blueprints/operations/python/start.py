"""What the task runs. It unpacks the blueprint beside itself, in a folder that the task removes afterwards."""
import base64
import json
import os
import sys
import zlib

package = json.loads(zlib.decompress(base64.b64decode('PACKAGE')).decode('utf-8'))
folder = os.path.join(os.path.dirname(os.path.abspath(__file__)), 'op')
for path, file in package['files'].items():
    path = os.path.join(folder, path)
    os.makedirs(os.path.dirname(path), exist_ok=True)
    with open(path, 'wb') as written:
        written.write(base64.b64decode(file['base64']))
    os.chmod(path, 0o755 if file.get('executable') else 0o644)

sys.dont_write_bytecode = True
sys.path[0] = os.path.join(folder, 'lib')
from cloudify.launch import launch  # noqa: E402

sys.exit(launch(folder, package['operation']))
