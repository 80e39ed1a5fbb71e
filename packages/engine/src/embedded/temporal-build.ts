export const TEMPORAL_VERSION = '1.9.1';

/** The Temporal CLI for one platform. */
export interface TemporalBuild {
  /** The platform as the official release names it. */
  target: string;
  fileName: string;
  /** Absent where no wheel exists. The release's own list of checksums then vouches for the download. */
  pin?: Pin;
}

/** Describes the binary, not its archive: a wheel repackages the official binary, so one pin serves both. */
export interface Pin {
  wheelPlatform: string;
  size: number;
  sha256: string;
}

const PINS: Record<string, Pin> = {
  linux_amd64: {
    wheelPlatform: 'manylinux2014_x86_64',
    size: 156_328_098,
    sha256: '712217694cac9f786a72d4b6c876cd15f3dcf1bf31434d9fed6af25242a327a0',
  },
  linux_arm64: {
    wheelPlatform: 'manylinux2014_aarch64',
    size: 145_752_226,
    sha256: '667e9403cb2faaf439ecaa7eb7190e0d08521de6c9118da7fd26ad594281271d',
  },
  darwin_amd64: {
    wheelPlatform: 'macosx_10_9_x86_64',
    size: 160_270_736,
    sha256: 'd5776986d343fb789f49e4e7b6d3faca931c0877b71c6d4a7ac39dba467155cc',
  },
  darwin_arm64: {
    wheelPlatform: 'macosx_11_0_arm64',
    size: 150_806_194,
    sha256: '33c298d41f6eefebf01a28a3511f444480e939e21d3518cb0c12a4abad467c4b',
  },
};

const SYSTEMS: Record<string, string> = { linux: 'linux', darwin: 'darwin', win32: 'windows' };
const ARCHITECTURES: Record<string, string> = { x64: 'amd64', arm64: 'arm64' };

/** Undefined where Temporal publishes no binary. */
export function buildFor(platform: string, architecture: string): TemporalBuild | undefined {
  if (!SYSTEMS[platform] || !ARCHITECTURES[architecture]) return undefined;
  const target = `${SYSTEMS[platform]}_${ARCHITECTURES[architecture]}`;
  return { target, fileName: platform === 'win32' ? 'temporal.exe' : 'temporal', pin: PINS[target] };
}
