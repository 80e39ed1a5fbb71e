import { formatIssues, InvalidInputError, type Issue } from '@stepwell/model';

/** One error for all that is wrong with what is to be deployed. */
export function refusalOf(issues: Issue[], label = 'It cannot be deployed'): InvalidInputError {
  const distinct = [...new Map(issues.map((issue) => [JSON.stringify(issue), issue])).values()].slice(0, 100);
  return new InvalidInputError(`${label}: ${formatIssues(distinct)}`, { issues: distinct });
}
