import { InvalidInputError, type Self } from 'stepwell/flow';
import { type Configuration, parseJson, validated } from './golden.ts';
import type { Device } from './inputs.ts';
import { applyMapping } from './mapping.ts';
import { keysOf, valueAt } from './paths.ts';
import { readRedfish } from './redfish.ts';
import { RedfishService } from './redfish-service.ts';

/** What a device reports, in the form of a golden configuration and checked against the same schema. */
export async function normalise(
  self: Self,
  device: Device,
  version: Configuration['schema_version'],
  sections?: string[],
) {
  const golden_config =
    device.protocol === 'redfish'
      ? await readRedfish(new RedfishService(self, device.connector), device.system, sections)
      : await readMapped(self, device);
  return validated(self, { schema_version: version, golden_config }, "The device's report");
}

async function readMapped(self: Self, device: Extract<Device, { protocol: 'mapping' }>): Promise<unknown> {
  const { connector, request, mapping } = device;
  if ((connector === undefined) === (device.report === undefined))
    throw new InvalidInputError('device takes one of connector and report');
  const report = connector === undefined ? device.report : reportIn(await self.connect(connector, request));
  let parsed: unknown;
  const structured = () => (parsed ??= typeof report === 'string' ? parseJson(report, "The device's report") : report);
  if (!mapping) return valueAt(structured(), 'golden_config') ?? structured();
  return applyMapping(mapping, (path) => (keysOf(path).length === 0 ? report : valueAt(structured(), ...keysOf(path))));
}

function reportIn(output: unknown): unknown {
  if (valueAt(output, 'stdoutFile')) throw new InvalidInputError("The device's report is over 4 MB");
  return valueAt(output, 'json') ?? valueAt(output, 'text') ?? valueAt(output, 'stdout') ?? output;
}
