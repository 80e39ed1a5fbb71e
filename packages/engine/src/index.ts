export { StepwellCodec } from './codec.ts';
export { type EmbeddedTemporal, startEmbeddedTemporal } from './embedded/embedded-temporal.ts';
export { findTemporalBinary, obtainTemporalBinary } from './embedded/temporal-binary.ts';
export { type Engine, type EngineOptions, startEngine } from './engine.ts';
export { NAMESPACE_PROPERTY } from './same-temporal.ts';
export { installTemporalRuntime, probeTemporal, type TemporalLocation } from './temporal-connection.ts';
