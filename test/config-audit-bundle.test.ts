import { testFlow } from 'stepwell/testing';
import { describe, expect, test } from 'vitest';
import { compare } from '../bundles/config-audit/lib/compare.ts';
import { redfishResources } from './support/redfish.ts';

const fileOf = (name) => new URL(`../bundles/config-audit/flows/config-audit/${name}.ts`, import.meta.url);
const ORIGIN = 'https://bmc.example.test';
const REDFISH = { protocol: 'redfish', connector: 'bmc' };

function run(name, input, { resources = redfishResources(), ...scenario } = {}) {
  const REST = ({ url }) => {
    const json = resources[url.slice(ORIGIN.length)];
    return json ? { status: 200, json } : { status: 404 };
  };
  return testFlow(fileOf(name), {
    ...{ input, flows: { 'config-audit/schemas/1': fileOf('schemas/1') }, tasks: { REST } },
    ...{ connectors: { bmc: { type: 'REST', input: { url: ORIGIN } } }, ...scenario },
  });
}

describe('comparing', () => {
  const findings = (golden, reported, exclude = []) => {
    const { errors, warnings } = compare(golden, reported, exclude).result;
    return [...errors, ...warnings].map(({ message }) => message.replace('/golden_config', ''));
  };

  test('looks only at what is expected, and at lists item by item', () => {
    expect(compare({ a: { b: [1, { c: null }] } }, { a: { b: [1, { c: null, d: 1 }], e: 1 } }, []).result.status).toBe(
      'succeed',
    );
    expect(findings({ short: [1, 2], long: [1], none: [] }, { short: [1], long: [1, 2], none: [0] })).toEqual([
      'Value with path: /short/1 is missing',
      'List item with path: /long/1 is not expected',
      'List item with path: /none/0 is not expected',
    ]);
  });

  test('tells types apart, and takes nothing inherited for a value', () => {
    expect(
      findings({ a: 1, b: false, c: { d: 1 }, 'e/f': 0, constructor: 1, g: {} }, { a: '1', b: 0, c: [1] }),
    ).toEqual([
      'Simple typed value: "1" is different than expected: 1',
      'Simple typed value: 0 is different than expected: false',
      'Value with path: /c is a list, not a dictionary',
      ...['e~1f', 'constructor', 'g'].map((key) => `Value with path: /${key} is missing`),
    ]);
  });

  test('excuses a path, what is below it and what a star stands for, but no neighbour', () => {
    const golden = { a: 1, ab: 1, tree: { x: 1, y: 1 }, nics: { one: { mtu: 1 }, two: { mtu: 1, up: true } } };
    const exclude = ['a', 'tree/', 'nics/*/mtu', 'ab/deeper', 'typo'].map((path) => `/golden_config/${path}`);

    expect(findings(golden, { a: 2, ab: 2, nics: { one: { mtu: 1 } } }, exclude)).toEqual([
      'Simple typed value: 2 is different than expected: 1',
      'Value with path: /nics/two/up is missing',
      ...['a', 'tree', 'nics/one/mtu', 'nics/two/mtu'].map(
        (path) => `Value with path: /${path} has been manually excluded from audit`,
      ),
    ]);
    expect(compare(golden, {}, exclude).unused).toEqual(exclude.slice(3));
  });
});

describe('an audit', () => {
  const golden = { value: { golden_config: { custom: { two: 14, three: 12 } } } };
  const device = { protocol: 'mapping', report: { custom: { two: 10, three: 9 } } };
  const timestamp = Date.parse('2030-01-01T00:00:00Z') / 1000;

  test('that finds an error fails, unless silentFailure is set, and gives its result either way', async () => {
    const input = { golden, device, exclude: ['/golden_config/custom/two'] };
    const [loud, silent] = [await run('audit', input), await run('audit', { ...input, silentFailure: true })];

    expect([loud.status, silent.status]).toEqual(['ENDED_ERROR', 'ENDED_SUCCESS']);
    expect(silent.output).toEqual(loud.output);
    expect(loud.output).toEqual({
      status: 'failed',
      warnings: [
        {
          message: 'Value with path: /golden_config/custom/two has been manually excluded from audit',
          ...{ path: '/golden_config/custom/two', current_value: 10, expected_value: 14, timestamp },
        },
      ],
      errors: [
        {
          message: 'Simple typed value: 9 is different than expected: 12',
          ...{ path: '/golden_config/custom/three', current_value: 9, expected_value: 12, timestamp },
        },
      ],
    });
    expect(loud.logs.map(({ level }) => level)).toEqual(['warn', 'error', 'info']);
  });

  test('with only warnings succeeds', async () => {
    expect(await run('audit', { golden, device, exclude: ['/golden_config/custom'] })).toMatchObject({
      ...{ status: 'ENDED_SUCCESS', output: { status: 'succeed_with_warnings', errors: [] } },
    });
  });

  test('that cannot be made fails, even with silentFailure', async () => {
    const failureOf = async (input) =>
      (await run('audit', { golden, device, silentFailure: true, ...input })).error.message;
    const withConfig = (golden_config) => ({ golden: { value: { golden_config } } });

    expect(await failureOf(withConfig({ system: { bios_version: 2.1, modle: 'x' } }))).toMatch(
      /^The golden configuration does not fit schema 1: (?=.*system.bios_version: )(?=.*modle)/,
    );
    expect(await failureOf(withConfig({ system: {} }))).toContain('names no value');
    expect(await failureOf({ golden: { ...golden, setting: 'too' } })).toContain('takes one of');
    expect(await failureOf({ device: { ...device, report: { system: { memory_gib: 'much' } } } })).toContain(
      "The device's report does not fit schema 1",
    );
  });
});

test('a golden configuration is the same from a setting and from a file as Windows saves it', async () => {
  const text = '{\r\n"golden_config": { "custom": { "site": "Zürich", "serial": 12345678901234567890 } }\r\n}';
  const document = { golden_config: { custom: { site: 'Zürich', serial: '12345678901234567890' } } };
  const files = { marked: Buffer.from(`\ufeff${text}`), wide: Buffer.from(`\ufeff${text}`, 'utf16le'), yaml: 'a: 1' };
  const read = (golden) => run('validate', { golden }, { files, settings: { kept: document } });

  for (const golden of [{ setting: 'kept' }, { file: 'marked' }, { file: 'wide' }])
    expect((await read(golden)).output).toEqual({ document });
  expect((await read({ file: 'yaml' })).error.message).toContain('yaml is not JSON');
});

describe('Redfish', () => {
  test('is normalised', async () => {
    expect((await run('normalise', { device: REDFISH })).output.golden_config).toEqual({
      system: {
        manufacturer: 'Acme',
        model: 'Rack 9',
        bios_version: '2.10',
        processor_count: 2,
        memory_gib: 256,
        boot_order: ['Pxe', 'Hdd'],
      },
      bios: { BootMode: 'Uefi', ProcCores: 16 },
      firmware: { BIOS: '2.10', 'Power supply': ['1.0', '1.1'] },
      network_interfaces: { 'NIC.1': { enabled: true, speed_mbps: 25_000, mtu: 9000 }, 'NIC.2': { enabled: false } },
      drives: {
        'RAID:0': { model: 'Fast', media_type: 'SSD', protocol: 'NVMe', capacity_bytes: 960e9, revision: 'A1' },
      },
      manager: {
        ...{ firmware_version: '6.1', ntp_servers: ['ntp.example.test'] },
        protocols: { ssh: { enabled: true, port: 22 }, ipmi: { enabled: false }, ntp: { enabled: true } },
      },
    });
  });

  test('is asked only for what the golden configuration names', async () => {
    const golden = { value: { golden_config: { bios: { BootMode: 'Uefi' } } } };
    const { output, tasks } = await run('audit', { golden, device: REDFISH });
    expect([output.status, tasks.map(({ input }) => input.url.slice(12))]).toEqual([
      'succeed',
      ['', 'Systems', 'Systems/S1', 'Systems/S1/Bios'],
    ]);
  });

  test('with several systems, a link elsewhere, or pages that do not end, is refused', async () => {
    const failureWith = async (changes) =>
      (await run('normalise', { device: REDFISH }, { resources: { ...redfishResources(), ...changes } })).error.message;
    const systems = (...paths) => ({
      '/redfish/v1/Systems': { Members: paths.map((path) => ({ '@odata.id': path })) },
    });

    expect(
      await failureWith({ ...systems('/redfish/v1/Systems/S1', '/redfish/2'), '/redfish/2': { Id: 'S2' } }),
    ).toContain('It has: S1, S2');
    expect(await failureWith(systems('https://other.example.test/'))).toContain('not below /redfish/');
    expect(await failureWith({ '/redfish/v1/Systems': { 'Members@odata.nextLink': '/redfish/v1/Systems' } })).toContain(
      'no end',
    );
  });
});

describe('a mapping', () => {
  const mapped = (report, mapping) => run('normalise', { device: { protocol: 'mapping', report, mapping } });

  test('takes values out of JSON, and converts them', async () => {
    const { output } = await mapped('{ "hw": [{ "name": "X1", "ram": " 64", "sb": "Enabled", "mode": 2 }] }', {
      'system/model': '/hw/0/name',
      '/golden_config/system/memory_gib': { from: '/hw/0/ram', type: 'number' },
      'system/secure_boot': { from: '/hw/0/sb', type: 'boolean' },
      'bios/BootMode': { from: '/hw/0/mode', values: { 1: 'Bios', 2: 'Uefi' } },
      'custom/absent': '/hw/1/name',
      'custom/rack': { from: '/rack', default: 'none' },
    });
    expect(output.golden_config).toEqual({
      ...{
        system: { model: 'X1', memory_gib: 64, secure_boot: true },
        bios: { BootMode: 'Uefi' },
        custom: { rack: 'none' },
      },
    });
  });

  test('reads what a switch prints', async () => {
    const mapping = {
      'manager/firmware_version': { pattern: '^Version: (.+)$' },
      'manager/ntp_servers': { pattern: '^ntp server (.+)$', all: true },
    };
    const { output } = await run(
      'normalise',
      { device: { protocol: 'mapping', connector: 'switch', request: { command: 'show all' }, mapping } },
      {
        connectors: {
          switch: { type: 'SSH', input: { host: 'switch.example.test', username: 'audit', password: 'unused' } },
        },
        tasks: { SSH: { stdout: 'Version: 4.2 \r\nntp server a\r\nntp server b' } },
      },
    );
    expect(output.golden_config).toEqual({ manager: { firmware_version: '4.2', ntp_servers: ['a', 'b'] } });
  });

  test('that does not fit says where', async () => {
    for (const [mapping, message] of [
      [{ 'custom/a': { from: '/a', type: 'number' } }, '"custom/a" gives "1,5", which is no number'],
      [{ 'custom/a': { from: '/a', pattern: '(' } }, 'pattern that is not valid'],
      [{ 'custom/a': '/a', 'custom/a/b': '/a' }, '"custom/a/b" has no place of its own'],
    ])
      expect((await mapped({ a: '1,5' }, mapping)).error.message).toContain(message);
  });
});
