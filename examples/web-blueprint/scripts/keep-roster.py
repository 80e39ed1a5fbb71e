from cloudify import ctx

roster = ctx.source.instance.runtime_properties
url = ctx.target.instance.runtime_properties.get('url')

roster['urls'] = [known for known in roster.get('urls', []) if known != url]
if ctx.operation.name.endswith('.establish'):
    roster['urls'].append(url)
ctx.logger.info('The roster has %d servers', len(roster['urls']))
