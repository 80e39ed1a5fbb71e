"""Renders a resource with Jinja, or where that is not installed, the lookups that most templates come down to."""
import re

from cloudify.exceptions import NonRecoverableError

TAG = re.compile(r'\{#.*?#\}|\{\{(.*?)\}\}|\{%', re.S)
STEP = re.compile(r'''\.(\w+)|\[(\d+)\]|\['([^']*)'\]|\["([^"]*)"\]''')


def render(text, variables, name):
    try:
        import jinja2
    except ImportError:
        return TAG.sub(lambda tag: _fill(tag, variables, name), text.replace('\r\n', '\n'))
    try:
        return jinja2.Template(text, keep_trailing_newline=True).render(variables)
    except jinja2.TemplateError as error:
        line = ':%d' % error.lineno if hasattr(error, 'lineno') else ''
        raise NonRecoverableError('%s%s: %s' % (name, line, error))


def _fill(tag, variables, name):
    if tag.group().startswith('{#'):
        return ''
    place = '%s:%d' % (name, tag.string.count('\n', 0, tag.start()) + 1)
    lookup = '.' + (tag.group(1) or '').strip()
    if STEP.sub('', lookup):
        raise NonRecoverableError("%s: only lookups such as {{ a.b }} work without Python's package jinja2" % place)
    steps = [step.group(step.lastindex) for step in STEP.finditer(lookup)]
    value = variables
    for count, step in enumerate(steps, 1):
        try:
            if isinstance(value, list):
                value = value[int(step)]
            else:
                value = value[step] if isinstance(value, dict) else getattr(value, step)
        except (LookupError, AttributeError, ValueError):
            # As in Jinja, what is missing is empty, but nothing can be looked up in it.
            if count == len(steps):
                return ''
            raise NonRecoverableError('%s: there is no %s' % (place, '.'.join(steps[:count])))
    return str(value)
