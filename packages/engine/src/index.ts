export { StepwellCodec } from './codec.ts';
export { startEmbeddedTemporal } from './embedded/embedded-temporal.ts';
export { findTemporalBinary, obtainTemporalBinary } from './embedded/temporal-binary.ts';
export { startEngine } from './engine.ts';
export { NAMESPACE_PROPERTY } from './same-temporal.ts';
export { installTemporalRuntime, probeTemporal, type TemporalLocation } from './temporal-connection.ts';
