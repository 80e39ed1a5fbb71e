export { StepwellCodec } from './codec.ts';
export { type EmbeddedTemporal, startEmbeddedTemporal } from './embedded/embedded-temporal.ts';
export { obtainTemporalBinary } from './embedded/temporal-binary.ts';
export { type Engine, type EngineOptions, startEngine } from './engine.ts';
export { installTemporalRuntime, type TemporalLocation } from './temporal-connection.ts';
