"""The `ctx` command. Its first arguments are the operation's socket, and the task's own `ctx` if there is one."""
import json
import os
import socket
import sys

OF_THE_TASK = ('log', 'fetch', 'store')
USAGE = 'Usage: ctx [-j] [-t SECONDS] [--json-arg-prefix PREFIX] WORD...'


def main(address, outer, *arguments):
    words, as_json, prefix = list(arguments), False, '@'
    if outer and words and words[0] in OF_THE_TASK:
        os.execv(outer, [outer] + words)
    while words and words[0].startswith('-'):
        option, has_value, value = words.pop(0).partition('=')
        if option in ('-j', '--json-output'):
            as_json = True
        elif option in ('-t', '--timeout', '--json-arg-prefix') and (has_value or words):
            value = value if has_value else words.pop(0)
            prefix = value if option == '--json-arg-prefix' else prefix
        else:
            return USAGE
    if not words:
        return USAGE
    try:
        words = [json.loads(word[len(prefix):]) if word.startswith(prefix) else word for word in words]
    except ValueError as error:
        return 'ctx: what follows %s must be JSON (%s). --json-arg-prefix sets another mark' % (prefix, error)

    try:
        with socket.socket(socket.AF_UNIX) as connection, connection.makefile('rb') as reply:
            connection.connect(address)
            connection.sendall(json.dumps(words).encode('ascii'))
            connection.shutdown(socket.SHUT_WR)
            answer = json.loads(reply.read().decode('ascii'))
    except (OSError, ValueError):
        return 'ctx: the operation has ended'
    if 'error' in answer:
        return 'ctx: ' + answer['error']
    value = answer['value']
    if as_json or (value and isinstance(value, (dict, list))):
        value = json.dumps(value)
    sys.stdout.buffer.write(str(value or '').encode('utf-8', 'surrogateescape'))


sys.exit(main(*sys.argv[1:]))
