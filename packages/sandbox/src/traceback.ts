import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { ErrorRecord } from '@stepwell/model';
import { FLOW_SCRIPT } from './runtime-v1/protocol.ts';

export interface SourcePlace {
  file: string;
  line: number;
  column: number;
}

interface Frame extends SourcePlace {
  functionName?: string;
}

const BUNDLE_FRAME = new RegExp(`^\\s*at (?:(.*) \\()?${FLOW_SCRIPT}:(\\d+):(\\d+)\\)?$`);

/** Turns stacks from the sandbox into the lines of the TypeScript files. Frames of Stepwell's own code are left out. */
export class Traceback {
  readonly #map: TraceMap;

  constructor(sourceMap: string) {
    this.#map = new TraceMap(sourceMap);
  }

  /** The innermost place in the flow's own code. */
  placeOf(stack: string | undefined): SourcePlace | undefined {
    const [frame] = this.#frames(stack ?? '');
    return frame && { file: frame.file, line: frame.line, column: frame.column };
  }

  /** All the places in the flow's own code, innermost first. */
  placesOf(stack: string | undefined): SourcePlace[] {
    return this.#frames(stack ?? '');
  }

  mapError(error: ErrorRecord): ErrorRecord {
    const cause = error.cause && this.mapError(error.cause);
    // The stack of a child's error has been mapped already, by the child's own map.
    if (error.stack?.startsWith(`${error.name}: `)) return { ...error, cause };
    const lines = this.#frames(error.stack ?? '').map(({ functionName, file, line, column }) => {
      const place = `${file}:${line}:${column}`;
      return `    at ${functionName ? `${functionName} (${place})` : place}`;
    });
    const stack = lines.length > 0 ? [`${error.name}: ${error.message}`, ...lines].join('\n') : undefined;
    return { ...error, stack, cause };
  }

  #frames(stack: string): Frame[] {
    return stack.split('\n').flatMap((text) => {
      const [, name, bundleLine, bundleColumn] = BUNDLE_FRAME.exec(text) ?? [];
      if (!bundleLine || Number(bundleLine) < 1) return [];
      const position = { line: Number(bundleLine), column: Math.max(0, Number(bundleColumn) - 1) };
      const { source, line, column } = originalPositionFor(this.#map, position);
      if (source === null) return [];
      // The bundler names an anonymous default export after its file.
      const functionName = name?.startsWith('<') || name?.endsWith('_default') ? undefined : name;
      return [{ functionName, file: source, line, column: column + 1 }];
    });
  }
}
