"""Runs the script of one operation, and reports to the task what it changed and how it ended."""
import json
import os
import pwd
import re
import runpy
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import traceback

from cloudify.command import serve
from cloudify.context import without_utf16
from cloudify.exceptions import NonRecoverableError, RecoverableError
from cloudify.state import ctx, ctx_parameters

PROCESS_OPTIONS = ('cwd', 'env', 'args', 'command_prefix', 'eval_python', 'ctx_proxy_type')
# Linux starts no program with a variable of more than 128 KB.
LONGEST_VARIABLE = 100 * 1024


def launch(folder, operation):
    on_worker = 'STEPWELL_OUTPUT' not in os.environ
    task_ctx = shutil.which('ctx') if on_worker else ''
    report_to = _reporter(task_ctx)
    if on_worker:
        _leave_scratch_folders()
    ctx._begin(operation['context'], os.path.join(folder, 'blueprint'))
    # A cancel or a time-out must not lose the runtime properties that were set before it.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(128 + signal.SIGTERM))
    code = 1
    try:
        _run(folder, operation['script'], operation['inputs'], task_ctx)
        code = 0
    except SystemExit as ending:
        code = ending.code or 0
    except (NonRecoverableError, RecoverableError) as error:
        ctx._verdict = ctx._verdict or error
    except Exception:
        traceback.print_exc()
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    report_to(_report())
    return code or (1 if ctx._verdict else 0)


def _leave_scratch_folders():
    """What a script puts into HOME or TMPDIR is meant to be there for the next one."""
    scratch = os.environ.pop('TMPDIR')
    os.environ['TMPDIR'] = os.environ['HOME'] = os.path.dirname(os.path.dirname(scratch))
    try:
        os.environ['HOME'] = pwd.getpwuid(os.getuid()).pw_dir
    except KeyError:
        pass  # A container's account may have no entry.


def _run(folder, path, inputs, task_ctx):
    process = inputs.pop('process', None) or {}
    if not isinstance(process, dict) or any(name not in PROCESS_OPTIONS for name in process):
        raise NonRecoverableError('process is a map with these options: ' + ', '.join(PROCESS_OPTIONS))
    cwd = process.get('cwd') or tempfile.gettempdir()
    if not os.path.isdir(cwd):
        raise NonRecoverableError('process.cwd: there is no folder %s' % cwd)
    os.chdir(cwd)
    _offer_command(folder, task_ctx)
    script = _clean_copy(path)
    args = [_text(arg) for arg in process.get('args') or []]
    is_python = process.get('eval_python', path.endswith('.py') and not process.get('command_prefix'))
    _set_variables(dict({} if is_python else inputs, **(process.get('env') or {})))
    os.environ['PATH'] = os.path.join(folder, 'bin') + os.pathsep + os.environ.get('PATH', os.defpath)

    if is_python:
        ctx_parameters.update(inputs)
        sys.argv = [script] + args
        sys.path.append(os.path.dirname(os.path.join(ctx._folder, path)))
        runpy.run_path(script, run_name='__main__')
        return
    code = subprocess.Popen(_interpreter(script, process) + [script] + args).wait()
    sys.exit(code if code >= 0 else 128 - code)


def _offer_command(folder, task_ctx):
    address, command = os.path.join(folder, 's'), os.path.join(folder, 'bin', 'ctx')
    words = [sys.executable, '-I', '-S', os.path.join(folder, 'lib', 'cloudify', 'client.py'), address, task_ctx]
    os.mkdir(os.path.dirname(command))
    with open(command, 'w') as file:
        file.write('#!/bin/sh\nexec %s "$@"\n' % ' '.join(map(shlex.quote, words)))
    os.chmod(command, 0o700)
    serve(ctx, address)


def _clean_copy(path):
    """Without UTF-16, a byte-order mark and CRLF, at which a shell stumbles."""
    script = os.path.join(ctx._folder, path)
    content = without_utf16(ctx._read(path))
    if b'\0' not in content:
        with open(script, 'wb') as file:
            file.write(re.sub(b'^\xef\xbb\xbf', b'', content).replace(b'\r\n', b'\n'))
    return script


def _interpreter(script, process):
    """The file itself is not run, since it may lack the run bit."""
    if process.get('command_prefix'):
        return shlex.split(process['command_prefix'])
    with open(script, 'rb') as file:
        line = file.readline().decode('utf-8', 'replace')
    if line.startswith('#!') and line[2:].split():
        return line[2:].split()
    return {'.py': [sys.executable], '.ps1': ['pwsh']}.get(os.path.splitext(script)[1], ['/bin/sh'])


def _text(value):
    return value if isinstance(value, str) else json.dumps(value)


def _set_variables(values):
    for name, value in values.items():
        text = _text(value).encode('utf-8', 'surrogateescape')
        if not name or '=' in name or b'\0' in text or len(text) > LONGEST_VARIABLE:
            raise NonRecoverableError('"%s" cannot be a variable: it is over 100 KB, or holds = or a NUL' % name)
        os.environb[name.encode('utf-8')] = text


def _report():
    changes = {role: subject.instance._changes() for role, subject in ctx._subjects.items()}
    outputs = {'instance': changes.get('self', changes.get('source')), 'target': changes.get('target', {})}
    try:
        json.dumps([outputs, ctx._returned], allow_nan=False)
        outputs['returned'] = ctx._returned
    except (TypeError, ValueError) as error:
        outputs, ctx._verdict = {}, NonRecoverableError('The runtime properties cannot be stored: %s' % error)
    verdict = ctx._verdict and {
        'message': str(ctx._verdict),
        'retry': isinstance(ctx._verdict, RecoverableError),
        'after': getattr(ctx._verdict, 'retry_after', None),
    }
    return json.dumps({'outputs': outputs, 'verdict': verdict}).encode('ascii')


def _reporter(task_ctx):
    """Made before the script can change any variable."""
    variables = dict(os.environ)

    def report_to(report):
        if task_ctx:
            subprocess.run([task_ctx, 'output', '--stdin', 'report'], input=report, env=variables, cwd='/', check=True)
            return
        with open(variables['STEPWELL_OUTPUT'], 'ab') as file:
            file.write(b'report=' + report + b'\n')

    return report_to
