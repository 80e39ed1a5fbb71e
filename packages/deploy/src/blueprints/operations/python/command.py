"""Answers the `ctx` command: its words lead through the attributes, keys and methods of the context."""
import json
import re
import socket
import threading

from cloudify.exceptions import NonRecoverableError


def serve(ctx, path):
    listener = socket.socket(socket.AF_UNIX)
    listener.bind(path)
    listener.listen(64)

    def answer_all():
        while True:
            connection, _ = listener.accept()
            try:
                with connection, connection.makefile('rb') as request:
                    connection.sendall(_answer(ctx, request.read()).encode('ascii'))
            except OSError:
                pass  # The caller was killed, and the next one still wants an answer.

    threading.Thread(target=answer_all, daemon=True).start()


def _answer(ctx, request):
    try:
        value = follow(ctx, json.loads(request.decode('ascii')))
        if isinstance(value, Exception):
            return json.dumps({'error': str(value)})
        return json.dumps({'value': value}, default=_plain)
    except Exception as error:
        return json.dumps({'error': str(error)})


def _plain(value):
    if isinstance(value, bytes):
        raise NonRecoverableError('The resource is no text. Use download-resource')
    if callable(value):
        return None
    if isinstance(value, (type({}.keys()), type({}.values()), type({}.items()))):
        return list(value)
    return {name: field for name, field in vars(value).items() if not name.startswith('_')}


def follow(ctx, words):
    value = ctx
    for position, word in enumerate(words):
        rest = words[position:]
        if callable(value):
            named = rest.pop() if isinstance(rest[-1], dict) else {}
            return value(*rest, **named)
        name = str(word).replace('-', '_')
        if not name.startswith('_') and name in dir(value):
            value = getattr(value, name)
        elif isinstance(value, list) and str(word).isdigit() and int(word) < len(value):
            value = value[int(word)]
        elif isinstance(value, dict) and len(rest) <= 2:
            return _read(value, str(word)) if len(rest) == 1 else _write(value, str(word), rest[1])
        elif isinstance(value, dict):
            raise NonRecoverableError('After the key %s comes one value. Put it in quotes' % word)
        else:
            raise NonRecoverableError('There is no "%s" in ctx %s' % (word, ' '.join(map(str, words[:position]))))
    return value() if callable(value) else value


def _keys(path):
    return [int(index) if index else key for key, index in re.findall(r'([^.\[\]]+)|\[(\d+)\]', path)]


def _read(value, path):
    try:
        for key in _keys(path):
            value = value[key]
    except (LookupError, TypeError):
        raise NonRecoverableError('There is no key %s' % path)
    return value


def _write(target, path, value):
    try:
        *outer, last = _keys(path)
        for key in outer:
            target = target.setdefault(key, {}) if isinstance(target, dict) else target[key]
        target[last] = value
    except (LookupError, TypeError, ValueError):
        raise NonRecoverableError('The key %s cannot be set' % path)
