import { formatIssues, InvalidInputError, type Issue } from '@stepwell/model';

export const MOST_ISSUES = 100;

/** One error for all that is wrong with what is to be deployed. */
export function refusalOf(issues: Issue[], label = 'It cannot be deployed'): InvalidInputError {
  const distinct = [...new Map(issues.map((issue) => [JSON.stringify(issue), issue])).values()].slice(0, MOST_ISSUES);
  return new InvalidInputError(`${label}: ${formatIssues(distinct)}`, { issues: distinct });
}
