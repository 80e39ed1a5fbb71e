"""The one operation of this process. It is filled in before the script starts."""
from cloudify.context import Context


class Parameters(dict):
    def __getattr__(self, name):
        if name not in self:
            raise AttributeError('The operation has no input "%s"' % name)
        return self[name]


ctx = Context()
ctx_parameters = Parameters()
