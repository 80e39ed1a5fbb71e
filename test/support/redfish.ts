const link = (path) => ({ '@odata.id': `/redfish/v1/${path}` });
const collection = (...paths) => ({ Members: paths.map(link) });

/** What a made-up server's Redfish service answers, by path. It has the oddities of real ones: padding, nulls, pages. */
export function redfishResources() {
  const resources = {
    '': { Systems: link('Systems'), Managers: link('Managers'), UpdateService: link('UpdateService') },
    Systems: collection('Systems/S1'),
    'Systems/S1': {
      ...{
        Id: 'S1',
        Manufacturer: 'Acme',
        Model: 'Rack 9   ',
        BiosVersion: '2.10',
        Boot: { BootOrder: ['Pxe', 'Hdd'] },
      },
      ...{ ProcessorSummary: { Count: 2, Model: null }, MemorySummary: { TotalSystemMemoryGiB: 256 } },
      ...{
        Bios: link('Systems/S1/Bios'),
        SecureBoot: link('Systems/S1/SecureBoot'),
        Storage: link('Systems/S1/Storage'),
      },
      ...{ EthernetInterfaces: link('Systems/S1/Nics'), Links: { ManagedBy: [link('Managers/M1')] } },
    },
    'Systems/S1/Bios': { Attributes: { BootMode: 'Uefi', ProcCores: 16, SetupPassword: null } },
    'Systems/S1/Nics': {
      ...collection('Systems/S1/Nics/1'),
      'Members@odata.nextLink': '/redfish/v1/Systems/S1/Nics?$skip=1',
    },
    'Systems/S1/Nics?$skip=1': collection('Systems/S1/Nics/2'),
    'Systems/S1/Nics/1': { Id: 'NIC.1', InterfaceEnabled: true, SpeedMbps: 25_000, MTUSize: 9000 },
    'Systems/S1/Nics/2': { Id: 'NIC.2', InterfaceEnabled: false, SpeedMbps: null },
    'Systems/S1/Storage': collection('Systems/S1/Storage/A'),
    'Systems/S1/Storage/A': { Id: 'RAID', Drives: [link('Drives/0'), link('Drives/1')] },
    'Drives/0': { Id: '0', Model: 'Fast', MediaType: 'SSD', Protocol: 'NVMe', CapacityBytes: 960e9, Revision: 'A1' },
    'Drives/1': { Id: '1', Status: { State: 'Absent' } },
    'Managers/M1': { FirmwareVersion: '6.1', NetworkProtocol: link('Managers/M1/Network') },
    'Managers/M1/Network': {
      ...{ Id: 'Network', SSH: { ProtocolEnabled: true, Port: 22 }, IPMI: { ProtocolEnabled: false, Port: null } },
      NTP: { ProtocolEnabled: true, NTPServers: ['ntp.example.test', '', null] },
    },
    UpdateService: { FirmwareInventory: link('Firmware') },
    Firmware: collection('Firmware/1', 'Firmware/2', 'Firmware/3', 'Firmware/4'),
    'Firmware/1': { Id: 'Installed-1', Name: 'BIOS', Version: '2.10' },
    'Firmware/2': { Id: 'Previous-1', Name: 'BIOS', Version: '2.9' },
    'Firmware/3': { Id: '3', Name: 'Power supply', Version: '1.1' },
    'Firmware/4': { Id: '4', Name: 'Power supply', Version: '1.0' },
  };
  return Object.fromEntries(Object.entries(resources).map(([path, resource]) => [`/redfish/v1/${path}`, resource]));
}
