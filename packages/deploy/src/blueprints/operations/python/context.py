"""`ctx`: what an operation knows of its deployment, and can change."""
import codecs
import copy
import logging
import os
import sys
import tempfile
from types import SimpleNamespace

from cloudify.exceptions import NonRecoverableError, OperationRetry
from cloudify.rendering import render


class Properties(dict):
    def _refuse(self, *args, **kwargs):
        raise NonRecoverableError("A node's properties cannot be changed. Set a runtime property of its instance")

    __setitem__ = __delitem__ = update = pop = popitem = clear = setdefault = _refuse

    def __reduce__(self):
        return dict, (dict(self),)

    def get_all(self):
        return copy.deepcopy(self)


class Instance:
    def __init__(self, given):
        self.id, self.index = given['id'], given['index']
        self.runtime_properties = given['runtime_properties']
        self._before = copy.deepcopy(self.runtime_properties)
        self._given = given

    @property
    def host_ip(self):
        ip = (self._given['is_host'] and self.runtime_properties.get('ip')) or self._given['host_ip']
        if not ip:
            raise NonRecoverableError('%s is on no host that has an ip' % self.id)
        return ip

    @property
    def relationships(self):
        if 'relationships' not in self._given:
            raise NonRecoverableError("Only the instance of a node's own operation has its relationships")
        return [
            SimpleNamespace(type=each['type'], type_hierarchy=each['type_hierarchy'], target=subject(each['target']))
            for each in self._given['relationships']
        ]

    def update(self, on_conflict=None):
        """Nothing is sent yet: runtime properties are stored when the operation ends, also if it fails."""
        if on_conflict:
            self.runtime_properties = on_conflict(self.runtime_properties, self.runtime_properties)

    def _changes(self):
        now, before = self.runtime_properties, self._before
        changes = {key: None for key in before if key not in now}
        # By their text, since Python takes 1 and True for the same.
        changes.update({key: now[key] for key in now if key not in before or repr(now[key]) != repr(before[key])})
        return changes


def subject(given):
    node = dict(given['node'], name=given['node']['id'], properties=Properties(given['node']['properties']))
    return SimpleNamespace(node=SimpleNamespace(**node), instance=Instance(given['instance']))


class LevelMarks(logging.Formatter):
    """The task reads a line's level from its mark."""

    def format(self, record):
        level = {'DEBUG': 'debug', 'INFO': 'info', 'WARNING': 'warn'}.get(record.levelname, 'error')
        return '\n'.join('[ctx %s] %s' % (level, line) for line in super().format(record).split('\n'))


class Context:
    def _begin(self, given, blueprint_folder):
        self.type = 'relationship-instance' if 'source' in given else 'node-instance'
        self._subjects = {role: subject(given[role]) for role in ('self', 'source', 'target') if role in given}
        self._folder = blueprint_folder
        # An exception that says how the operation is to end, once the script has.
        self._verdict = None
        self._returned = None
        self.deployment = SimpleNamespace(id=given['deployment'])
        self.blueprint = SimpleNamespace(id=given['blueprint'])
        self.execution_id, self.workflow_id = given['execution'], given['workflow']
        self.operation = SimpleNamespace(
            name=given['operation'], retry_number=given['try'] - 1, max_retries=given['max_retries'],
            retry=self.retry_operation)
        handler = logging.StreamHandler(sys.stdout)
        handler.setFormatter(LevelMarks())
        self.logger = logging.Logger('ctx', logging.DEBUG)
        self.logger.warn = self.logger.warning
        self.logger.addHandler(handler)

    def _subject(self, role, name):
        if role in self._subjects:
            return self._subjects[role]
        others = 'ctx.source and ctx.target' if role == 'self' else 'ctx.node and ctx.instance'
        raise NonRecoverableError('The operation of a %s has no ctx.%s. It has %s' % (self.type, name, others))

    node = property(lambda self: self._subject('self', 'node').node)
    instance = property(lambda self: self._subject('self', 'instance').instance)
    source = property(lambda self: self._subject('source', 'source'))
    target = property(lambda self: self._subject('target', 'target'))

    def returns(self, value):
        self._returned = value

    def retry_operation(self, message=None, retry_after=None):
        self._verdict = self._verdict or OperationRetry(message or 'The script asks for another try', retry_after)
        return self._verdict

    def abort_operation(self, message=None):
        self._verdict = self._verdict or NonRecoverableError(message or 'The script gave up')
        return self._verdict

    def _read(self, resource_path):
        path = os.path.normpath(os.path.join(self._folder, resource_path.lstrip('/')))
        if not path.startswith(self._folder + os.sep) or not os.path.isfile(path):
            raise NonRecoverableError("There is no file %s in the blueprint's folder" % resource_path)
        with open(path, 'rb') as file:
            return file.read()

    def get_resource(self, resource_path):
        content = self._read(resource_path)
        try:
            return content.decode('utf-8')
        except UnicodeDecodeError:
            return content

    def get_resource_and_render(self, resource_path, template_variables=None):
        variables = dict(template_variables or {}, ctx=self)
        try:
            text = without_utf16(self._read(resource_path)).decode('utf-8-sig')
        except UnicodeDecodeError:
            raise NonRecoverableError('%s is not UTF-8 text. Save it as UTF-8' % resource_path)
        return render(text, variables, resource_path)

    def download_resource(self, resource_path, target_path=None):
        return _save(self._read(resource_path), resource_path, target_path)

    def download_resource_and_render(self, resource_path, target_path=None, template_variables=None):
        text = self.get_resource_and_render(resource_path, template_variables)
        return _save(text.encode('utf-8'), resource_path, target_path)


def without_utf16(content):
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return content.decode('utf-16').encode('utf-8') if is_wide else content


def _save(content, resource_path, target_path):
    path = os.path.abspath(target_path or os.path.join(tempfile.mkdtemp(), os.path.basename(resource_path)))
    with open(path, 'wb') as file:
        file.write(content)
    return path
