// The entry of the workflow bundle. A later runtime adds its workflows beside these, which stay for the runs pinned to them.
export { flowV1 } from './runtime-v1/flow-workflow.ts';
export { taskV1 } from './runtime-v1/task-workflow.ts';
