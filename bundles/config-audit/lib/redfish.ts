import { InvalidInputError } from 'stepwell/flow';
import { type Fields, isFields, valueAt } from './paths.ts';
import type { RedfishService } from './redfish-service.ts';

type Section = (service: RedfishService, system: Fields, root: Fields) => Promise<unknown>;

const SECTIONS: Record<string, Section> = {
  system: async (service, system) => ({
    manufacturer: system.Manufacturer,
    model: system.Model,
    bios_version: system.BiosVersion,
    processor_count: valueAt(system, 'ProcessorSummary', 'Count'),
    processor_model: valueAt(system, 'ProcessorSummary', 'Model'),
    memory_gib: valueAt(system, 'MemorySummary', 'TotalSystemMemoryGiB'),
    boot_order: valueAt(system, 'Boot', 'BootOrder'),
    secure_boot: (await service.follow(system.SecureBoot))?.SecureBootEnable,
  }),

  async bios(service, system) {
    const attributes = Object.entries((await service.follow(system.Bios))?.Attributes ?? {});
    return Object.fromEntries(attributes.filter(([name, value]) => !name.includes('@') && typeof value !== 'object'));
  },

  async firmware(service, _, root) {
    const inventory = await service.members((await service.follow(root.UpdateService))?.FirmwareInventory);
    // iDRAC also lists what could be rolled back to or installed, under the same names.
    const running = inventory.filter(
      ({ Id, Version }) => typeof Version === 'string' && !/^(Previous|Available)-/.test(String(Id)),
    );
    const nameOf = (item: Fields) => String(item.Name ?? item.Id).trim();
    return Object.fromEntries(
      running.map(nameOf).map((name) => {
        const versions = new Set(
          running.filter((item) => nameOf(item) === name).map(({ Version }) => String(Version).trim()),
        );
        return [name, versions.size === 1 ? [...versions][0] : [...versions].sort()];
      }),
    );
  },

  async network_interfaces(service, system) {
    const interfaces = await service.members(system.EthernetInterfaces);
    return Object.fromEntries(
      interfaces.map((port) => [
        port.Id,
        { enabled: port.InterfaceEnabled, speed_mbps: port.SpeedMbps, mtu: port.MTUSize },
      ]),
    );
  },

  async drives(service, system) {
    const drives: [string, Fields][] = [];
    for (const storage of await service.members(system.Storage)) {
      for (const drive of await service.followAll(storage.Drives)) {
        const {
          Model: model,
          MediaType: media_type,
          Protocol: protocol,
          CapacityBytes: capacity_bytes,
          Revision: revision,
        } = drive;
        // A drive's Id is unique only under its controller.
        drives.push([`${storage.Id}:${drive.Id}`, { model, media_type, protocol, capacity_bytes, revision }]);
      }
    }
    return Object.fromEntries(drives);
  },

  async manager(service, system, root) {
    const linked = await service.follow(valueAt(system, 'Links', 'ManagedBy', '0'));
    const manager = linked ?? (await service.members(root.Managers))[0];
    const network = await service.follow(manager?.NetworkProtocol);
    const servers = valueAt(network, 'NTP', 'NTPServers');
    const protocols = Object.entries(network ?? {}).filter(
      ([, settings]) => valueAt(settings, 'ProtocolEnabled') !== undefined,
    );
    return {
      firmware_version: manager?.FirmwareVersion,
      // Slots that are not in use come as null or as an empty text.
      ntp_servers: Array.isArray(servers) ? servers.filter(Boolean) : undefined,
      protocols: Object.fromEntries(
        protocols.map(([name, settings]) => [
          name.toLowerCase(),
          { enabled: valueAt(settings, 'ProtocolEnabled'), port: valueAt(settings, 'Port') },
        ]),
      ),
    };
  },
};

/** What goes under `golden_config`. Only the `wanted` sections are asked for, or else all. */
export async function readRedfish(service: RedfishService, systemId?: string, wanted?: string[]): Promise<Fields> {
  const root = await service.get('/redfish/v1/');
  if (!root)
    throw new InvalidInputError("There is no Redfish service at /redfish/v1/. The connector's URL takes no path");
  const systems = await service.members(root.Systems);
  const [system, second] = systems.filter(({ Id }) => systemId === undefined || Id === systemId);
  if (!system || second) {
    const ids = systems.map(({ Id }) => Id).join(', ') || 'none';
    throw new InvalidInputError(`Name one of the device's systems as device.system. It has: ${ids}`);
  }
  const result: Fields = {};
  for (const [name, read] of Object.entries(SECTIONS))
    if (wanted?.includes(name) ?? true) result[name] = tidy(await read(service, system, root));
  return result;
}

/** Redfish gives null for what it does not know, and firmware pads its texts. */
function tidy(value: unknown): unknown {
  if (typeof value === 'string') return value.trim();
  if (Array.isArray(value)) return value.filter((item) => item !== null).map(tidy);
  if (!isFields(value)) return value;
  const known = Object.entries(value).filter(([, inner]) => inner !== null && inner !== undefined);
  return Object.fromEntries(known.map(([key, inner]) => [key, tidy(inner)]));
}
