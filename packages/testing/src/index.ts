export { TaskError } from '@stepwell/model';
export type { FlowResult, LoggedLine, RecordedCall } from './result.ts';
export type { Answer, Question, Scenario, Step } from './scenario.ts';
export { testFlow } from './test-flow.ts';
