/**
 * Version 1 of the golden configuration's schema. The server checks the input against it, and nothing else happens.
 *
 * Every field is optional, and one that is not named here is refused, so that a misspelt one is found.
 */
import { z } from 'stepwell/flow';

const some = <Shape extends z.ZodRawShape>(shape: Shape) => z.strictObject(shape).partial();
const byName = <Value extends z.ZodType>(value: Value) => z.record(z.string(), value);
const count = z.int().min(0);

export const inputSchema = z.strictObject({
  schema_version: z.union([z.literal('1'), z.literal(1)]).optional(),
  golden_config: some({
    system: some({
      manufacturer: z.string(),
      model: z.string(),
      bios_version: z.string(),
      processor_count: count,
      processor_model: z.string(),
      memory_gib: z.number().min(0),
      boot_order: z.array(z.string()),
      secure_boot: z.boolean(),
    }),
    bios: byName(z.union([z.string(), z.number(), z.boolean()])),
    firmware: byName(z.union([z.string(), z.array(z.string())])),
    network_interfaces: byName(some({ enabled: z.boolean(), speed_mbps: count, mtu: count })),
    drives: byName(
      some({
        model: z.string(),
        media_type: z.string(),
        protocol: z.string(),
        capacity_bytes: count,
        revision: z.string(),
      }),
    ),
    manager: some({
      firmware_version: z.string(),
      ntp_servers: z.array(z.string()),
      protocols: byName(some({ enabled: z.boolean(), port: count })),
    }),
    custom: byName(z.unknown()),
  }),
});

export default async function () {}
