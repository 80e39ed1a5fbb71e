export { singleSignOnFeature } from './feature.ts';
export { ATTEMPT_LIFETIME, CodeFlow, signInChoices } from './oidc/code-flow.ts';
export { startRechecks } from './recheck.ts';
