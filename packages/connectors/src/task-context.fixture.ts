export { mockContext, runTask } from '@stepwell/plugin';
